import assert from "node:assert/strict";
import test from "node:test";
import { glassFromReadings } from "../../dist/glass.js";
import { seeded } from "../support/random.js";
import { EVERY_PART } from "../support/sim.js";
import { DIGITS, randomGlass, showing } from "../support/wiring.js";

const FOUR = Array(4).fill("seven");
const wiring = (glass) => glass.characters.map(({ segments }) => segments);
const script = (glass, texts, font) =>
  `begin\n${texts.map((text) => `${showing(glass, text, font)}\nexpect text "${text}"`).join("\n")}\n`;
const randomTexts = ({ below }, count) =>
  Array.from({ length: count }, () => FOUR.map(() => `${below(10)}${below(3) ? "" : "."}`).join(""));

for (const part of EVERY_PART) {
  test(`enough readings give a random wiring back on the ${part}, whichever 7 and 9 the device draws`, async () => {
    for (let seed = 0; seed < 6; seed++) {
      const random = seeded(seed);
      const [glass, font] = [
        await randomGlass(part, random, FOUR),
        seed % 2 ? DIGITS.with(7, "abcf").with(9, "abcfg") : DIGITS,
      ];
      const solved = await glassFromReadings(part, script(glass, randomTexts(random, 40), font));
      assert.deepEqual([wiring(solved.glass), solved.ambiguous], [wiring(glass), []], `seed ${seed}`);
    }
  });
}

test("too few readings settle nothing wrongly, and the suggested ones finish the job", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(seed);
    const [glass, texts] = [await randomGlass("BU9799KV", random, FOUR), randomTexts(random, 2)];
    for (let next = ""; next !== undefined; ) {
      assert.ok(texts.length < 14, `seed ${seed}: ${texts}`);
      const solved = await glassFromReadings("BU9799KV", script(glass, texts));
      for (const [index, segments] of (solved.glass ? wiring(solved.glass) : []).entries())
        for (const [name, wire] of Object.entries(segments))
          assert.deepEqual(wire, wiring(glass)[index][name], `seed ${seed}`);
      next = solved.ambiguous.at(-1)?.match(/"(.*)"/)[1];
      texts.push(next);
    }
  }
});

test("a reading that contradicts the rest is pointed at", async () => {
  const random = seeded(1);
  const glass = await randomGlass("BU91510KV-M", random, FOUR);
  const lines = script(glass, [...randomTexts(random, 9), "1234", ...randomTexts(random, 9)]).split("\n");
  const index = lines.indexOf('expect text "1234"');
  await assert.rejects(glassFromReadings("BU91510KV-M", lines.with(index, 'expect text "1284"').join("\r\n")), {
    message: new RegExp(`line ${index + 1} \\("1284"\\) contradicts the rest`),
  });
});

test("short readings find their places, and an icon stays out of the digits", async () => {
  const random = seeded(2);
  const glass = await randomGlass("BU9799KV", random, FOUR, ["bell"]);
  const [{ seg, com }] = glass.shapes;
  const texts = [
    "8888",
    ...Array.from({ length: 60 }, (_, index) => String(random.below(10 ** (1 + (index % 4)))).padStart(4)),
  ];
  const trimmed = script(glass, texts)
    .replace(/text " +/g, 'text "')
    .replace(/^clear$/gm, `clear\nsegment ${seg} ${com} on`);
  const solved = await glassFromReadings("BU9799KV", trimmed);
  assert.deepEqual(
    wiring(solved.glass),
    wiring(glass).map(({ point, ...rest }) => rest),
  );
  assert.deepEqual(
    solved.glass.shapes.map((shape) => [shape.seg, shape.com]),
    [[seg, com]],
  );
});

test("letters that take fourteen segments give such characters", async () => {
  const random = seeded(3);
  const glass = await randomGlass("BU91520KV-M", random, ["fourteen", "fourteen"]);
  const letter = () => random.pick([..."ABCDHIKLMNQRSTVWXYZ24+*"]) + (random.below(3) ? "" : ".");
  const texts = Array.from({ length: 70 }, () => letter() + letter());
  const lines = `begin\n${texts.map((text) => `print "${text}"\nexpect text "${text}"`).join("\n")}`;
  assert.deepEqual(
    wiring((await glassFromReadings("BU91520KV-M", lines, { simulator: { glass } })).glass),
    wiring(glass),
  );
});

test("what cannot be a reading is refused at its line", async () => {
  await assert.rejects(glassFromReadings("BU9799KV", 'begin\nexpect text "12温"'), /line 2: the font has no "温"/);
  await assert.rejects(glassFromReadings("BU9799KV", 'begin\nexpect text "1"\nwobble'), /line 3/);
  await assert.rejects(glassFromReadings("BU9799KV", "begin"), /no reading/);
});
