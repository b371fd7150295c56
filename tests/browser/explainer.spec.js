// The explainer's figures and prose, against numbers that are worked out here from the drive levels.
import { join } from "node:path";
import { pixelOf, SEGMENT_NAMES } from "../../www/site/figures/scenes.ts";
import { serveFolder } from "../support/browser.js";
import { ran, root } from "../support/sim.js";
import { expect, seriousAxeFindings, test } from "./fixtures.js";

const rms = (...levels) => Math.sqrt(levels.reduce((sum, level) => sum + level ** 2, 0) / levels.length);
const volts = (value) => `${Number(value.toFixed(2))} V`;
const ON = volts(rms(3, 1, 1, 1));
const OFF = volts(rms(1, 1, 1, 1));

let site;
test.beforeAll(async () => {
  site = await serveFolder(join(root, "dist/site"), "/any/path/");
});
test.afterAll(() => site.close());
test.beforeEach(({ page }) => page.goto(`${site.address}manual/how-it-works.html`));

function figure(page, name) {
  const box = page.locator(`segscope-figure[name=${name}] figure`);
  return {
    box,
    says: (words) => expect(box).toContainText(words),
    reads: (text) => expect(box.getByLabel(`The glass reads ${text}`, { exact: true })).toBeVisible(),
    press: (button) => box.getByRole("button", { name: button, exact: true }).click(),
    slide: (value) => box.getByRole("slider").fill(String(value)),
  };
}

const prose = (page, words) => expect(page.locator("main > p").filter({ hasText: words })).not.toHaveCount(0);

test("the figures' digits are wired as the simulator's glass is", async () => {
  const glyphs = { 1: "bc", 2: "abdeg", 4: "bcfg", 5: "acdfg", 6: "acdefg" };
  for (const [digit, names] of Object.entries(glyphs)) {
    const lines = [...names].map((name) => `segment ${pixelOf(1, SEGMENT_NAMES.indexOf(name)).join(" ")} on`);
    expect((await ran("BU9799KV", `begin\n${lines.join("\n")}`)).text().trimEnd()).toBe(` ${digit}`);
  }
});

test("one segment: its threshold, DC, RMS and frame rate", async ({ page }) => {
  const opening = figure(page, "opening");
  await opening.slide(507);
  await opening.reads("5.07");
  // The glass is 10 % dark at 0.39 of its rated 3 V, and 90 % at 0.54.
  await prose(page, `up to about ${(0.39 * 3).toFixed(1)} V, and it is dark from about ${(0.54 * 3).toFixed(1)} V`);
  const threshold = figure(page, "threshold");
  await threshold.slide(1.2);
  await threshold.says(/At 1.2 V the segment is 1\d % dark/);
  await threshold.slide(1.6);
  await threshold.says(/At 1.6 V the segment is 8\d % dark/);

  const alternating = figure(page, "alternating");
  await alternating.says("(DC) is 0 V");
  await alternating.press("Clock stopped");
  await alternating.says(/\(DC\) is −?1.8 V/);

  const steps = figure(page, "rms");
  await steps.press("3. Mean");
  await steps.says("24 / 8 = 3 V²");
  await steps.press("4. Root");
  await steps.says(`√3 = ${ON}`);
  await prose(page, `The result is ${ON}`);

  const rate = figure(page, "frameRate");
  await rate.says("every 12.5 ms");
  await rate.press("53 Hz");
  await rate.says(/every 18.[78] ms/);
  await rate.says(`${ON} RMS`);
  const inversion = figure(page, "inversion");
  await inversion.press("Frame inversion");
  await inversion.says("once in each frame. The average over two frames is 0 V");
  await inversion.says(`${ON} RMS`);
});

test("the matrix: levels, neighbours, bias and contrast", async ({ page }) => {
  const matrix = figure(page, "multiplexing");
  const row = (com) => matrix.box.getByRole("row", { name: new RegExp(`^${com}`) });
  // On COM0 are the segments a and b. A 4 has b alone, and a 2 has both.
  await expect(row("COM0")).toHaveText(/COM0\s+0 V\s*−1 V\s*−3 V\s*−3 V\s*−3 V/);
  await expect(row("COM1")).toHaveText(/COM1\s+2 V\s*1 V\s*−1 V\s*−1 V\s*−1 V/);
  await matrix.slide(3);
  await expect(row("COM1")).toHaveText(/COM1\s+3 V\s*3 V\s*3 V\s*1 V\s*3 V/);

  const neighbours = figure(page, "neighbours");
  await neighbours.says(`RMS of ${ON} is above`);
  await neighbours.press("Segment a of digit 1");
  await neighbours.says(`RMS of ${OFF} is below`);
  await prose(page, `its RMS is ${ON}. An off segment gets 1 V all the time, so its RMS is ${OFF}`);

  const bias = figure(page, "bias");
  const railsOff = volts(rms(0, 1.5, 1.5, 1.5));
  const midOff = volts(rms(1.5, 1.5, 1.5, 1.5));
  await bias.says(`On: ${ON}`);
  await bias.press("1/2 bias, “rails”");
  await bias.says(`On: ${volts(rms(3, 1.5, 1.5, 1.5))}`);
  await bias.says(`Off: ${railsOff}`);
  await bias.press("1/2 bias, “mid”");
  await expect(bias.box.locator(".rms")).toHaveText([`${volts(rms(3, 0, 0, 0))} RMS`, `${midOff} RMS`]);
  await prose(page, `rises from ${OFF} to ${railsOff} with “rails”, and to as much as ${midOff} with “mid”`);

  // The datasheet's EVR table, at VLCD = 5 V.
  const contrast = figure(page, "contrast");
  await contrast.says("3.95 V. For this glass that is too high");
  await contrast.slide(20);
  await contrast.says("is 3 V. For this glass that is right");
  await contrast.slide(30);
  await contrast.says("2.5 V. For this glass that is too low");
});

test("RAM, bus, keys and board", async ({ page }) => {
  const ram = figure(page, "ram");
  await ram.reads("4");
  await ram.press("COM0 0 a");
  await ram.says("byte CE");
  await ram.press("COM1 1 g");
  await ram.reads("7");

  const bus = figure(page, "bus");
  await bus.press("4E");
  await bus.reads("4");
  await bus.press("BC");
  await bus.reads("42");

  const keys = figure(page, "keys");
  const delay = `${((1000 * 9840) / 600_000).toFixed(1)} ms after the press`;
  await keys.press("Key 28");
  await keys.says(`KI3 copies the pulses of KS6. SDO goes low ${delay}, and the controller reads KD28`);
  await prose(page, delay);

  const board = figure(page, "board");
  await board.says("rise in less than 5 ms");
  await board.box.getByRole("combobox").selectOption("BU91799KV-M");
  await board.says("rise in 1 to 500 ms");
  await board.box.getByRole("combobox").selectOption("BU91520KV-M");
  await expect(board.box.getByRole("img")).toContainText("1 to 10 kΩ");
});

test("every figure is live, fits a phone, and has nothing serious for axe", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 740 });
  for (const name of ["how-it-works", "circuit"]) {
    await page.goto(`${site.address}manual/${name}.html`);
    await expect(page.locator("segscope-figure slot")).toHaveCount(0);
    expect(await page.locator("segscope-figure svg").count()).toBeGreaterThan(4);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    expect(await seriousAxeFindings(page)).toEqual([]);
  }
});

test("the search knows a reader's own words", async ({ page }) => {
  for (const [words, title] of [
    ["wake up", /Power saving/i],
    ["NACK", /acknowledge/i],
    ["keypad", /Key scan/],
    ["current consumption", /current/i],
    ["reverse engineer", /glass|Readings/],
    ["schematic", /What the board needs/],
  ]) {
    await page.getByRole("searchbox").fill(words);
    await expect(page.getByRole("list", { name: "Search results" }).getByRole("link").first()).toHaveText(title);
  }
});
