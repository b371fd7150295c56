import assert from "node:assert/strict";
import test from "node:test";
import { glassFromReadings } from "../../dist/glass.js";
import { seeded } from "../support/random.js";
import { cli, EVERY_PART } from "../support/sim.js";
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
      const glass = await randomGlass(part, random, FOUR);
      const font = seed % 2 ? DIGITS.with(7, "abcf").with(9, "abcfg") : DIGITS;
      const solved = await glassFromReadings(part, script(glass, randomTexts(random, 40), font));
      assert.deepEqual([wiring(solved.glass), solved.ambiguous], [wiring(glass), []], `seed ${seed}`);
    }
  });
}

test("too few readings settle nothing wrongly, and the suggested ones finish the job", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(seed);
    const glass = await randomGlass("BU9799KV", random, FOUR);
    const texts = randomTexts(random, 2);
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

/** Four digits on the first pins that follow `firstPin`. Digit n has the pattern `n % patterns`. */
function regularGlass({ shuffled }, patterns, firstPin = 4) {
  const spots = () => shuffled([0, 1].flatMap((pin) => [0, 1, 2, 3].map((com) => [pin, com])));
  const shapes = Array.from({ length: patterns }, spots);
  const characters = FOUR.map((_, index) => {
    const wire = ([pin, com]) => [`SEG${firstPin + 2 * (3 - index) + pin}`, `COM${com}`];
    return {
      segments: Object.fromEntries([..."abcdefg"].map((name, at) => [name, wire(shapes[index % patterns][at])])),
    };
  });
  return { characters };
}

/** The first digit is only 1 or 2, so its f is never lit. */
const VALUES = ["1208", "1271", "1234", "1347", "1455", "1526", "2009", "2153"];

for (const patterns of [1, 2])
  test(`a glass with ${patterns} repeated patterns is offered, and is marked when it is assumed`, async () => {
    for (let seed = 0; seed < 10; seed++) {
      const glass = regularGlass(seeded(seed), patterns);
      const proven = await glassFromReadings("BU9799KV", script(glass, VALUES));
      assert.match(proven.ambiguous.join(), /Never lit: 1F/);
      assert.match(proven.notes.join(), /wired alike. That fits every reading/);
      assert.equal(proven.glass?.characters[0].segments.f, undefined);
      const assumed = await glassFromReadings("BU9799KV", script(glass, VALUES), { assumeAlike: true });
      assert.deepEqual([wiring(assumed.glass), assumed.ambiguous], [wiring(glass), []], `seed ${seed}`);
      assert.match(assumed.notes.join(), /^Assumed: .* 1F/);
    }
  });

test("no pattern is assumed where a reading contradicts it, and none is ever wrong on a regular glass", async () => {
  for (let seed = 0; seed < 40; seed++) {
    const random = seeded(seed);
    const texts = randomTexts(random, 2 + (seed % 4)).map((text) => text.replaceAll(".", ""));
    for (const [glass, isRegular] of [
      [regularGlass(random, 1), true],
      [await randomGlass("BU9799KV", random, FOUR), false],
    ]) {
      const solved = await glassFromReadings("BU9799KV", script(glass, texts), { assumeAlike: true });
      if (!isRegular) assert.match(solved.notes.join(), /Nothing was assumed/, `seed ${seed}`);
      for (const [index, segments] of (solved.glass ? wiring(solved.glass) : []).entries())
        for (const [name, wire] of Object.entries(segments))
          assert.deepEqual(wire, wiring(glass)[index][name], `seed ${seed}`);
    }
  }
});

test("the command line offers the pattern, and succeeds once it is accepted", () => {
  const glass = regularGlass(seeded(1), 1);
  const run = (...flags) => cli(["glass", "-", "--part", "BU9799KV", ...flags], { input: script(glass, VALUES) });
  const offered = run();
  assert.deepEqual([offered.status, /--assume-alike/.test(offered.stderr)], [1, true]);
  const { status, stdout, stderr } = run("--assume-alike");
  assert.deepEqual([status, wiring(JSON.parse(stdout)), /Assumed:/.test(stderr)], [0, wiring(glass), true]);
});

test("only moments of the capture are asked for, until none would help", async () => {
  const glass = regularGlass(seeded(2), 1);
  const asked = new Set([0]);
  for (;;) {
    const pictures = VALUES.map(
      (text, index) => `${showing(glass, text)}\nwait 1s\n${asked.has(index) ? `expect text "${text}"` : "#"}`,
    );
    const lines = `begin\n${pictures.join("\n")}\n${showing(glass, VALUES[0])}\nsegment SEG0 COM0 on\nwait 1s`;
    const advice = (await glassFromReadings("BU9799KV", lines)).ambiguous.at(-1);
    const line = Number(advice.match(/at the end of line (\d+)/)?.[1]);
    const index = lines
      .split("\n")
      .slice(0, line)
      .filter((text) => text === "wait 1s").length;
    if (!line || index === VALUES.length) break;
    assert.deepEqual([lines.split("\n")[line], asked.has(index)], ["wait 1s", false]);
    asked.add(index);
  }
  assert.ok(asked.size >= 5, `${[...asked]}`);

  // The last picture has no pixel that the readings have not seen, and tells none apart.
  const all = `${script(glass, VALUES).replaceAll("\nexpect", "\nwait 1s\nexpect")}clear\nsegment ${glass.characters[3].segments.a.join(" ")} on`;
  assert.match((await glassFromReadings("BU9799KV", all)).ambiguous.at(-1), /^No other moment of this capture/);
});
