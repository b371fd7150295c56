import { readFileSync } from "node:fs";
import { ran, sent } from "../support/sim.js";
import { expect, FIRST_DIGIT, seriousAxeFindings, test } from "./fixtures.js";

const TABLE = `PIN\t1\t2\t3\t4\t5\t6\t7\t8
COM1\t1A\t1F\t2A\t2F\tCOM1
COM2\t1B\t1G\t2B\t2G\t\tCOM2
COM3\t1C\t1E\t2C\t2E\t\t\tCOM3
COM4\t1D\tP1\t2D\tBAT\t\t\t\tCOM4`;

const cell = (page, pin, com) => page.getByLabel(`Pin ${pin}, COM${com}`);

test("from a pasted table to a downloaded driver in three actions", async ({ page, bench }) => {
  await page.evaluate((text) => navigator.clipboard.writeText(text), TABLE);
  await page.keyboard.press("ControlOrMeta+v");
  await expect(cell(page, 4, 4)).toHaveValue("BAT");
  expect(await seriousAxeFindings(page)).toEqual([]);
  await bench.button("Use it, and get a driver").click();
  const [download] = await Promise.all([page.waitForEvent("download"), bench.button("Download lcd.ino").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain("#define LCD_ICON_BAT LCD_AT(3, 3)");
  expect(await seriousAxeFindings(page)).toEqual([]);

  await bench.button("MicroPython").click();
  await bench.button("Run it here").click();
  await expect(bench.log).toContainText("lcd.py:");
  await bench.reads("12");
});

test("the first run of a visit, which began on the starter wasm, gets a driver too", async ({ page, bench }) => {
  await bench.button("Driver…").click();
  await expect(page.getByRole("region", { name: "Driver" })).toContainText("void setup()");
});

test("the C driver runs in one click too, keys and all", async ({ page, bench }) => {
  test.slow();
  await bench.choose("Part", "BU91520KV-M");
  await bench.button("Driver…").click();
  await bench.button("C").click();
  await bench.button("Run it here").click();
  await bench.button("Fetch it and run").click();
  await expect(bench.glass).toHaveAccessibleName("The glass reads 12345678", { timeout: 80_000 });
  await bench.button("Key 9").click();
  await expect(page.getByRole("log", { name: "Serial monitor" })).toContainText("key 9");
});

test("a misprint is shown in its cells, and choices, moves and names end up in the glass", async ({ page, bench }) => {
  await bench.paste(TABLE.replace("2E", "2F"));
  for (const com of [1, 3]) await expect(cell(page, 4, com)).toHaveAttribute("aria-invalid", "true");
  await expect(bench.button("Use this glass")).toBeDisabled();
  await cell(page, 4, 3).fill("2E");
  await page.getByLabel("First SEG pin").selectOption("SEG10");
  await page.getByLabel("Reverse the COMs").check();
  await page.getByLabel("Pin 3 goes to").selectOption("SEG20");
  await page.getByLabel("What P1 is").selectOption("colon");
  await bench.button("Move BAT").click();
  await page.getByLabel("Label", { exact: true }).fill("<b>low</b>");
  await page.keyboard.press("Enter");
  await bench.button("Move character 2").press("ArrowDown");
  await page.getByLabel("Name", { exact: true }).fill("meter");
  await bench.button("Use this glass").click();
  await bench.reads("12");

  const { characters, shapes } = JSON.parse(await bench.export("Glass as JSON"));
  expect(characters.map(({ segments }) => segments.a)).toEqual([
    ["SEG10", "COM3"],
    ["SEG20", "COM3"],
  ]);
  expect([characters[1].y - characters[0].y, ...shapes.map(({ label }) => label)]).toEqual([4, "P1", "<b>low</b>"]);
  await bench.choose("Glass", "digits");
  await page.reload();
  await bench.choose("Glass", "meter");
  await bench.choose("Glass", "Edit this glass…");
  await expect(page.getByLabel("Reverse the COMs")).toBeChecked();
});

test("a table can be typed, and one that cannot be known is refused", async ({ page, bench }) => {
  await bench.button("Make your own…").click();
  await page.evaluate((text) => navigator.clipboard.writeText(text), "PIN 1 2 3\nCOM1 1A 1F\nCOM2 1B 1G 2A\n");
  await cell(page, 1, 1).press("ControlOrMeta+v");
  await expect(page.getByRole("alert")).toContainText("line 2");
  for (const name of ["1a", "1b", "1c", "1d", "1f", "1g", "1e"]) await page.keyboard.type(`${name}\n`);
  await bench.button("Use this glass").click();
  await bench.reads("1");
});

test("readings of a run give the wiring, and a wrong one is marked", async ({ page, bench }) => {
  const texts = [..."0123456789"].map((digit, index) => `${digit}${(3 * index + 1) % 10}`);
  await bench.type(`begin\n${texts.map((text) => `print "${text}"\nwait 1s`).join("\n")}`);
  await bench.button("Make your own…").click();
  await bench.button("From a capture").click();
  const readings = page.getByLabel(/^Reading at/);
  const verdict = page.getByRole("status", { name: "What the readings say" });
  await readings.first().fill(texts[0]);
  await expect(verdict).toContainText("would settle the most");
  for (const [index, text] of texts.entries()) await readings.nth(index).fill(index === 4 ? "93" : text);
  await expect(readings.nth(4)).toHaveAttribute("aria-invalid", "true");
  await readings.nth(4).fill(texts[4]);
  await expect(verdict).toContainText("Every segment is settled");
  await bench.button("Go on in the table").click();
  await expect(cell(page, 0, 0)).toHaveValue("1A");
});

test("a repeated pattern is offered, the preview follows the moment, and readings outlive a reload", async ({
  page,
  bench,
}) => {
  const texts = ["1208", "1271", "1234", "1347", "1455", "1526", "2009", "2153"];
  await bench.type(`begin\n${texts.map((text) => `print "${text}"\nwait 1s`).join("\n")}`);
  const open = async () => {
    await bench.button("Make your own…").click();
    await bench.button("From a capture").click();
  };
  await open();
  const readings = page.getByLabel(/^Reading at/);
  const verdict = page.getByRole("status", { name: "What the readings say" });
  await readings.first().fill(texts[0]);
  await expect(page.getByPlaceholder("read next")).toHaveCount(1);
  for (const [index, text] of texts.entries()) await readings.nth(index).fill(text);
  await expect(verdict).toContainText("of 28 segments are settled. No other moment of this capture");
  await page.getByLabel("Assume that the pattern repeats").check();
  await expect(verdict).toContainText(/settled or assumed.*Assumed: .*1F/s);
  for (const index of [2, 6]) {
    await readings.nth(index).focus();
    await expect(page.getByRole("img", { name: "Preview of the glass" })).toHaveAccessibleDescription(texts[index]);
  }
  expect(await seriousAxeFindings(page)).toEqual([]);
  await page.reload();
  await open();
  await expect(readings.nth(3)).toHaveValue(texts[3]);
});

test("a glass that takes the name of a saved one leaves that in the menu, and says so", async ({ page, bench }) => {
  for (const table of [TABLE, TABLE.replace("BAT", "MEM")]) {
    await bench.paste(table);
    await page.getByLabel("Name", { exact: true }).fill("meter");
    await bench.button("Use this glass").click();
  }
  await expect(bench.notice).toContainText("is now “meter (earlier)”");
  await bench.choose("Glass", "meter (earlier)");
  await expect.poll(async () => JSON.parse(await bench.export("Glass as JSON")).shapes[0].label).toBe("BAT");
});

test("with the panel on the desk, each click names the pixel that is lit", async ({ page, bench }) => {
  await bench.button("Make your own…").click();
  await bench.button("From the panel itself").click();
  const picture = page.getByRole("img", { name: "Preview of the glass" });
  const scale = (await picture.boundingBox()).height / 144;
  await bench.button("Nothing lit").click();
  for (const [x, y] of [FIRST_DIGIT.g, FIRST_DIGIT.a])
    await picture.click({ position: { x: scale * x, y: scale * y } });
  await page.getByLabel("or name it").fill("BELL");
  await page.keyboard.press("Enter");
  await bench.button("Go on in the table").click();
  for (const [com, name] of ["", "1G", "1A", "BELL"].entries()) await expect(cell(page, 0, com)).toHaveValue(name);
});

test("the RAM marks what the last transfer changed, and what ever changes", async ({ page, bench }) => {
  await bench.type("7C EA C8 00 80 00*24\n7C 00 C0\n7C 00 E0");
  const labels = (kind) =>
    page.locator(`segscope-ram .${kind}`).evaluateAll((cells) => cells.map((it) => it.ariaLabel));
  await expect.poll(() => labels("changed")).toEqual(["SEG0 COM2"]);
  expect(await labels("varies")).toEqual(["SEG0 COM1", "SEG0 COM2"]);
});

test("copies keep their waits, and a key read checks SDO and uses its result", async ({ bench }) => {
  await bench.type("7C EA\nwait 20ms\n7C C8");
  for (const label of ["Script", "Arduino", "i2ctransfer"]) {
    await bench.button(label).click();
    await expect(bench.notice).toContainText(label);
    const sim = await ran("BU9799KV");
    await sim.loadCapture(await bench.clipboard());
    expect([sent(sim).length, sim.log()[1].time > 0.02]).toEqual([2, true]);
  }
  await bench.type("part BU91520KV\nbegin\npress 3\nwait 20ms\nread keys");
  await expect(bench.log).toContainText("key read");
  await bench.button("Arduino").click();
  await expect(bench.notice).toContainText("5 transfers");
  expect(await bench.clipboard()).toMatch(
    /delay\(20\);\s+if \(digitalRead\(SDO_PIN\) == LOW\)[\s\S]*Serial\.println\(key\)/,
  );
});
