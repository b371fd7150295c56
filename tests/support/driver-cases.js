// What every language's generated driver is asked to do, and what it must then show.
import assert from "node:assert/strict";
import { DRIVER_PARTS } from "./driver-parts.js";
import { seeded } from "./random.js";
import { complaints, ran } from "./sim.js";
import { randomGlass } from "./wiring.js";

const LABELS = ["BAT", "bat", "°C", "温度", '*/ "; \\', "??/", "a\nb\u202e", "'''", "%", "9 V"];
export const KEY_SCRIPT = "wait 30ms\npress 17\nwait 25ms\nrelease 17";
export const STRICT = ["-Wall", "-Wextra", "-Werror"];

/** A random glass and random settings for each part, with what a driver must then show. */
export const CASES = await Promise.all(
  Object.entries(DRIVER_PARTS).map(async ([part, { isThreeWire, coms, hasEvr, hasPwm, rescan }], seed) => {
    const random = seeded(seed);
    const types = [
      ["seven", "seven", "seven"],
      ["fourteen", "seven"],
      ["fourteen", "fourteen"],
    ][seed % 3];
    const isThird = part === "BU91510KV-M";
    const glass = await randomGlass(part, random, types, LABELS, {
      firstPin: isThreeWire ? 2 : 0,
      coms: isThird ? 3 : coms,
    });
    const ownSettings = hasPwm ? `frameRate=${random.pick([49, 78, 130])} ${isThird ? "duty=1/3" : ""}` : "bias=1/3";
    const settings = isThreeWire ? ownSettings : `frameRate=${random.pick([71, 64])} inversion=frame`;
    const model = await ran(part, `begin ${settings}`, { glass });
    const text = types
      .map((type) => random.pick([...(type === "seven" ? "23456789Ab-°" : "KMW2X*")]) + random.pick(["", "."]))
      .join("");
    const [extra, changed] = [
      hasPwm && [["pwm", 2, 5], { outputs: 2, pwmDuty2: 5 }],
      hasEvr && [["contrast", 5], { evr: 5 }],
      isThreeWire ? [["show"], {}] : [["blink", 1], { blink: 0.5 }],
    ].find(Boolean);
    return { part, glass, model, text, extra, changed, isThreeWire, hasKeys: rescan !== undefined };
  }),
);

/** The driver printed other text first, slept and woke, and lit the °C icon. */
export function check(sim, { part, glass, model, text, changed }) {
  const { seg, com } = glass.shapes[2];
  const settings = ({ address, ...rest }) => rest;
  assert.deepEqual(
    [
      sim.text(),
      complaints(sim),
      glass.shapes.filter((it) => sim.segment(it.seg, it.com).lit).map((it) => [it.seg, it.com]),
    ],
    [text, [], [[seg, com]]],
    part,
  );
  assert.deepEqual(settings(sim.state().registers), settings({ ...model.state().registers, ...changed }), part);
}

export const cSteps = ({ text, extra: [name, ...values] }) =>
  `lcd_print("8.8.8.8.8"); lcd_icon(LCD_ICON_DEG_C, true); lcd_sleep(true); lcd_sleep(false); lcd_print("${text}"); lcd_${name}(${values});`;
