#!/usr/bin/env node
import { parseArgs } from "node:util";
import { version } from "../../package.json";
import { messageOf } from "../package/wasm.js";
import { printable } from "./report.js";
import { RUN_FLAGS, run } from "./run.js";

const USAGE = `Usage:
  segscope run FILE --part NAME [flags]   run a script, pasted bytes or a capture; "-" is standard input
  segscope firmware FILE… --part NAME     run a program: C, C++, Python or an AVR binary; a FILE can be a folder
  segscope glass FILE --part NAME         print a glass as JSON, from a pin table or from a script of readings
  segscope driver --part NAME --glass GLASS --language c|arduino|python|rust
                                          print a driver
  segscope serve [--port N]               open the workbench on this machine
  segscope site FOLDER                    write the workbench there, for a static host

Flags of run and firmware:
  --part NAME        the chip; a script's own "part" line will do instead
  --glass GLASS      digits, datasheet, matrix, radio, or a JSON file
  --options JSON     the simulator's options, such as {"vdd": 3.3}
  --json             print the result as JSON
  --svg FILE         write a picture; with --view waveforms, of the waveforms
  --signals A,B      the signals for --view waveforms and --vcd, from --from to --to seconds
  --vcd FILE         write the run as VCD
  --csv FILE         write the log as CSV
  --script FILE      write the run as a script
  --fixed FILE       write the run as a script, with the first finding's fix made

Flags of run:
  --format NAME  --channels SCL=D0,SDA=D1  --sample-rate HZ  --address included|omitted
  --bit-order msb|lsb  --address-bits 7|8  --analyzer NAME  --threshold VOLTS  --transfer-gap SECONDS
                     settle how a capture is read

Flags of firmware:
  --for TIME         how much simulated time to run for; 2s by default
  --board NAME       uno, esp32, pico, stm32, zephyr, linux, arduino or generic; by default, what the program shows
  --pins SCE=4,…     the board's pin for each of the chip's; by default they are found
  --define NAME=1    a macro for the C preprocessor; it can be repeated
  --device 0x68      another I²C device, or 0x68:00=30,59 to set its registers; it can be repeated
  --with SCRIPT      a script to run alongside, for keys, inputs and expect
  --entry NAME       the C function or Python file to start with
  --stubs FOLDER     write the stubs for what the program lacks there

Flags of glass:
  --first-seg PIN    where the table's first segment pin goes
  --reverse-pins  --reverse-coms  --reverse-digits  --name TEXT
  --lettering NAME   for fourteen segments: segscope, ti, vim-878, vim-828, microchip, or eight letters
  --senses P2=colon  says whether a name is a point, a colon or an icon
  --type seven|fourteen   for readings
  --assume-alike     for readings: assume that all characters are wired alike, if every reading fits that

Flags of driver:
  --settings "bias=1/2 evr=4"   as begin takes them
  --walk             print instead a program that lights one pixel at a time

Exit status: 0 if all is well; 1 on an error finding, a failed expect or a crash; 2 on bad usage or unreadable input.
`;

/**
 * Node 20 checks and optimizes so much of our wasm, and of clang's, that a short run spends longer compiling than
 * it saves.
 */
function compileOnlyWhatRuns(): void {
  const flags = [
    "--wasm-lazy-validation",
    "--wasm-tiering-budget=100000000",
    // LLVM has done these where they pay.
    "--no-wasm-loop-unrolling",
    "--no-wasm-loop-peeling",
  ];
  if (process.versions.node.startsWith("20.")) process.getBuiltinModule("node:v8").setFlagsFromString(flags.join(" "));
}

async function main([command, ...args]: string[]): Promise<number> {
  compileOnlyWhatRuns();
  if ([command, ...args].some((word) => word === "--help" || word === "-h") || command === "help") {
    process.stdout.write(USAGE);
  } else if (command === "--version") {
    console.log(version);
  } else if (command === "run") {
    const { values, positionals } = parseArgs({ args, options: RUN_FLAGS, allowPositionals: true });
    const [file, extra] = positionals;
    if (file === undefined || extra !== undefined) throw new Error('run takes one FILE, or "-" for standard input');
    return run(file, values);
  } else if (command === "firmware") {
    const { FIRMWARE_FLAGS, firmware } = await import("./firmware.js");
    const { values, positionals } = parseArgs({ args, options: FIRMWARE_FLAGS, allowPositionals: true });
    return firmware(positionals, values);
  } else if (command === "glass") {
    const { GLASS_FLAGS, glass } = await import("./glass.js");
    const { values, positionals } = parseArgs({ args, options: GLASS_FLAGS, allowPositionals: true });
    return glass(positionals, values);
  } else if (command === "driver") {
    const { DRIVER_FLAGS, driver } = await import("./glass.js");
    await driver(parseArgs({ args, options: DRIVER_FLAGS }).values);
  } else if (command === "site") {
    const [folder, extra] = parseArgs({ args, allowPositionals: true }).positionals;
    if (folder === undefined || extra !== undefined) throw new Error("site takes one FOLDER");
    await (await import("./site.js")).writeSite(folder);
  } else if (command === "serve") {
    const { values } = parseArgs({ args, options: { port: { type: "string" } } });
    await (await import("./serve.js")).serve(values.port);
  } else {
    process.stderr.write(
      `${command === undefined ? "" : `segscope: unknown command "${printable(command)}"\n\n`}${USAGE}`,
    );
    return 2;
  }
  return 0;
}

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => process.exit(error.code === "EPIPE" ? undefined : 2));

// No top-level await: the other commands' modules import this bundle, and would wait for it for ever.
main(process.argv.slice(2)).then(
  (status) => {
    process.exitCode = status;
  },
  (error) => {
    console.error(`segscope: ${printable(messageOf(error))}`);
    process.exitCode = 2;
  },
);
