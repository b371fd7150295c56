// Real Uno binaries, from Debian's avr-gcc and Arduino core.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { scratch } from "./sim.js";

const HOME = "/usr/share/arduino/hardware/arduino/avr";
const FOLDERS = ["cores/arduino", "libraries/Wire/src", "libraries/Wire/src/utility", "libraries/SPI/src"].map((name) =>
  join(HOME, name),
);
const FLAGS = [
  ...[
    "-Os",
    "-DF_CPU=16000000L",
    "-DARDUINO=10819",
    "-DDECIMAL_DIG=__DECIMAL_DIG__",
    "-ffunction-sections",
    "-fdata-sections",
  ],
  ...[...FOLDERS, join(HOME, "variants/standard")].map((folder) => `-I${folder}`),
];
const CPP = ["-std=gnu++11", "-fpermissive", "-fno-exceptions", "-fno-threadsafe-statics"];

let core;

function buildCore() {
  const cwd = scratch();
  const sources = (ending) =>
    FOLDERS.flatMap((folder) =>
      readdirSync(folder)
        .filter((name) => name.endsWith(ending))
        .map((name) => join(folder, name)),
    );
  execFileSync("avr-gcc", ["-mmcu=atmega328p", ...FLAGS, "-w", "-c", ...sources(".c")], { cwd });
  execFileSync("avr-g++", ["-mmcu=atmega328p", ...FLAGS, ...CPP, "-w", "-c", ...sources(".cpp")], { cwd });
  execFileSync("avr-ar", ["rcs", "core.a", ...readdirSync(cwd)], { cwd });
  return join(cwd, "core.a");
}

function link(name, text, args) {
  const cwd = scratch();
  writeFileSync(join(cwd, name), text);
  execFileSync("avr-gcc", [...FLAGS, name, ...args, "-Wl,--gc-sections", "-lm", "-o", "out.elf"], { cwd });
  execFileSync("avr-objcopy", ["-O", "ihex", "-R", ".eeprom", "out.elf", "out.hex"], { cwd });
  return { elf: readFileSync(join(cwd, "out.elf")), hex: readFileSync(join(cwd, "out.hex"), "utf8") };
}

export const buildC = (text, chip = "atmega328p") => link("main.c", text, [`-mmcu=${chip}`]);

/** Functions must start at the left margin, where a pattern can find their heads. */
export function buildSketch(text, warnings = ["-w"]) {
  core ??= buildCore();
  const prototypes = [...text.matchAll(/^(\w+ \w+\(.*\)) \{/gm)].map(([, head]) => `${head};`).join("\n");
  return link("sketch.cpp", `#include <Arduino.h>\n${prototypes}\n${text}`, [
    "-mmcu=atmega328p",
    ...CPP,
    ...warnings,
    core,
  ]);
}
