import { readFileSync } from "node:fs";
import { join } from "node:path";
import { i2cEdges, toVcd } from "../support/edges.js";
import { TRANSFERS } from "../support/samples.js";
import { root } from "../support/sim.js";
import { Bench, expect, test } from "./fixtures.js";

const stored = (version) => readFileSync(join(root, `tests/fixtures/version-${version}/saved-work.json`), "utf8");
const shows = (text) => `begin\nprint "${text}"\n`;
const banner = (page, name) => page.getByRole("banner").getByRole("button", { name, exact: true });

async function otherTab({ page, address }) {
  const other = new Bench(await page.context().newPage(), address);
  await other.page.goto(address);
  return other;
}

async function reloadWith(page, work) {
  await page.evaluate((text) => localStorage.setItem("segscope.work", text), work);
  await page.reload();
}

test("a script outlasts a lesson, many clicks and a reload, and Back leads to it", async ({ bench, page }) => {
  await bench.type(shows(77));
  await bench.example("RAM mapping");
  for (let seg = 10; seg < 35; seg++) await bench.button(`SEG${seg} COM1`).click();
  await page.reload();
  await expect(bench.button("SEG34 COM1")).toHaveAttribute("aria-pressed", "true");
  await page.goBack();
  await bench.reads("77");
  await page.goForward();
  await expect(page.getByRole("region", { name: "Lesson text" })).toBeVisible();
  expect((await bench.documents()).map(({ name, work }) => [name, work.script])).toEqual([["My script", shows(77)]]);
});

test("documents can be named, added, opened, deleted and brought back", async ({ bench, page }) => {
  await bench.type(shows(1));
  await bench.menu("Documents");
  await page.getByLabel("Name", { exact: true }).fill("Meter <b>");
  await bench.button("New script").click();
  await bench.type(shows(2));
  await bench.menu("Documents");
  await page.getByRole("button", { name: /^Meter <b>/ }).click();
  await bench.reads("1");
  await bench.menu("Documents");
  await bench.button("Delete Meter <b>").click();
  await bench.button("Really delete Meter <b>").click();
  await bench.reads("2");
  expect(await bench.documents()).toHaveLength(1);
  await bench.button("Bring it back").click();
  await page.reload();
  await bench.reads("1");
  await expect(page).toHaveTitle("Meter <b> · segscope");
});

test("typing in a lesson keeps it as a document", async ({ bench }) => {
  await bench.example("Bias");
  await bench.editor.press("ControlOrMeta+End");
  await bench.page.keyboard.insertText("# mine");
  await bench.button("Next").click();
  expect(await bench.documents()).toMatchObject([
    { name: "Lesson: Bias", work: { script: expect.stringContaining("# mine") } },
  ]);
});

test("controls and typing are steps of one history, with Redo, by button and by key", async ({ bench, page }) => {
  await bench.type(shows(1));
  await bench.button("SEG0 COM0").click();
  await bench.editor.press("ControlOrMeta+End");
  await page.keyboard.type("# a note");
  const clicked = `${shows(1)}segment SEG0 COM0 on\n`;
  const typed = `${shows(1)}segment SEG0 COM0 on\n# a note`;
  for (const [act, script] of [
    [() => banner(page, "Undo").click(), clicked],
    [() => bench.editor.press("ControlOrMeta+z"), shows(1)],
    [() => page.reload(), shows(1)],
    [() => bench.editor.press("ControlOrMeta+Shift+z"), clicked],
    [() => banner(page, "Redo").click(), typed],
  ]) {
    await act();
    await expect.poll(() => bench.script()).toBe(script);
  }
  await expect(banner(page, "Redo")).toBeDisabled();
});

test("two tabs on one document each keep their own work", async ({ bench, page }) => {
  await bench.type(shows(11));
  const other = await otherTab(bench);
  await other.reads("11");
  await other.type(shows(22));
  await expect(other.notice).toContainText("Another tab has “My script” open");
  await bench.type(shows(33));
  await Promise.all([page.reload(), other.page.reload()]);
  await bench.reads("33");
  await other.reads("22");
  await other.menu("Documents");
  await other.button("Delete My script").click();
  await other.button("Really delete My script").click();
  await expect(other.notice).toContainText("open in another tab");
  expect((await bench.documents()).map(({ work }) => work.script)).toEqual([shows(33), shows(22)]);
});

for (const version of [1, 2]) {
  test(`saved work of version ${version} opens whole, with each of its steps`, async ({ bench, page }) => {
    const { work, earlier: own } = JSON.parse(stored(version));
    const earlier = [{ part: "BU9799KV", script: shows(1), options: { vdd: 3 } }, ...own];
    await reloadWith(page, JSON.stringify({ version, work, earlier }));
    await expect(page).toHaveTitle(/^My script/);
    const [main, ...others] = await bench.documents();
    expect([main.work, main.earlier]).toEqual([work, earlier]);
    expect(others.map((document) => document.work)).toEqual(earlier.toReversed());
    await banner(page, "Undo").click();
    await expect.poll(() => bench.script()).toBe(earlier.at(-1).script);
    await page.reload();
    expect(await bench.documents()).toHaveLength(1 + earlier.length);
  });
}

test("what cannot be read is set aside or left alone, and full storage is told of", async ({ bench, page }) => {
  await page.evaluate(() => localStorage.setItem("segscope.document.x", '{"version":9}'));
  await reloadWith(page, '{"version":9}');
  await bench.reads("123.45");
  await expect(bench.notice).toContainText("could not be read");
  const kept = await page.evaluate(() =>
    ["segscope.work.unreadable", "segscope.document.x"].map((key) => localStorage[key]),
  );
  expect(kept).toEqual(['{"version":9}', '{"version":9}']);
  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await bench.type(shows(5));
  await expect(bench.notice).toContainText("cannot save");
  await bench.example("Bias");
  await page.goBack();
  await bench.reads("5");
});

test("looking at a capture adds nothing to it", async ({ bench, page }) => {
  await bench.open("board.vcd", toVcd(i2cEdges(TRANSFERS)));
  await bench.reads("12");
  await bench.button("SEG0 COM0").click();
  await bench.glass.click({ position: await bench.at(58, 27) });
  await expect(bench.inspector).toContainText("SEG0 × COM0");
  await expect(page.getByRole("group", { name: "Copy all" })).toContainText("2 transfers");
  await bench.reads("12");
  await bench.tab("Registers");
  await expect(page.getByRole("combobox", { name: /Blink/ })).toBeDisabled();
  await bench.tab("Board");
  await page.getByLabel("Controller's high level").fill("3.3");
  await page.keyboard.press("Enter");
  await expect(bench.findings).toContainText("logic-level");
  expect(await bench.documents()).toEqual([]);
});

test("a changed example is kept, and still has its way back", async ({ bench }) => {
  await bench.type(shows(7));
  await bench.example("Start Sequence Example 1");
  await bench.button("SEG20 COM0").click();
  await bench.page.reload();
  await bench.button("← Back to My script").click();
  await bench.reads("7");
  expect((await bench.documents()).map(({ name }) => name)).toEqual(["Start Sequence Example 1", "My script"]);
});

test("a file of the same name goes into a copy of the program", async ({ bench }) => {
  await bench.open("main.py", "import time # first");
  await expect(bench.notice).toContainText("as a program");
  await bench.open("main.py", "import time # second");
  await expect(bench.notice).toContainText("keeps what it had");
  const texts = (await bench.documents()).map(({ work }) => work.program.files["main.py"]);
  expect(texts).toEqual(["import time # second\n", "import time # first\n"]);
});

test("a typed pin table outlasts Clear, another table and a reload", async ({ bench, page }) => {
  const cell = page.getByRole("dialog").getByRole("table").getByRole("textbox").nth(20);
  await bench.button("Make your own…").click();
  await cell.fill("BAT");
  await bench.button("Clear").click();
  await cell.fill("ANT");
  await page.reload();
  await bench.button("Make your own…").click();
  await expect(cell).toHaveValue("ANT");
  await bench.button("Earlier table").click();
  await expect(cell).toHaveValue("BAT");
});
