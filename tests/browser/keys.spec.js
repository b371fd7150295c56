import { expect, test } from "./fixtures.js";

test.beforeEach(({ bench }) => bench.choose("Part", "BU91520KV-M"));

const status = (page) => page.getByRole("region", { name: "Keys" }).getByRole("status");

async function expectRead({ bench, page }, keys) {
  await expect(status(page)).toContainText("SDO is low");
  await bench.button("Read keys").click();
  await expect(status(page)).toContainText(new RegExp(`Last read: ${keys}\\s`));
}

test("a click on key 17 reads back as KD17, with its bit", async ({ bench, page }) => {
  await bench.button("Key 17").click();
  await expectRead({ bench, page }, "KD17");
  await expect(status(page)).toContainText(/SDO is high[\s\S]*0{16}10{13}\s*PA=0/);
  await expect(bench.log).toContainText("key read: KD17");
});

test("keys work from the keyboard", async ({ bench, page }) => {
  await bench.button("Key 1").focus();
  for (const key of ["ArrowDown", "ArrowRight", "Space"]) await page.keyboard.press(key);
  await expect(bench.button("Key 7")).toHaveAttribute("aria-pressed", "false");
  await expectRead({ bench, page }, "KD7");
});

test("several keys stay down, and without diodes three make a ghost", async ({ bench, page }) => {
  await bench.menu("Options");
  await page.getByLabel("Diodes").uncheck();
  await page.getByLabel("Keys stay down").check();
  await page.getByLabel("Read by itself").check();
  for (const key of ["Key 1", "Key 2", "Key 6"]) await bench.button(key).click();
  await expect(status(page)).toContainText("Last read: KD1, KD2, KD6, KD7");
  await expect(bench.findings).toContainText("ghost-key");
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true });

  test("two fingers hold two keys", async ({ bench, page }) => {
    await bench.menu("Options");
    await page.getByLabel("Read by itself").check();
    const boxes = [await bench.button("Key 3").boundingBox(), await bench.button("Key 29").boundingBox()];
    const screen = await page.context().newCDPSession(page);
    await screen.send("Input.dispatchTouchEvent", {
      type: "touchStart",
      touchPoints: boxes.map(({ x, y }, id) => ({ x: x + 9, y: y + 9, id })),
    });
    await expect(status(page)).toContainText("Last read: KD3, KD29");
    await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    await expect(page.locator("segscope-keys [aria-pressed=true]")).toHaveCount(0);
  });
});

test("sleep, a key and the wake all stay in the script, which gives the same read again", async ({ bench, page }) => {
  await bench.tab("Registers");
  const saving = page.getByRole("combobox", { name: /Power saving/ });
  await saving.selectOption("KS5-6");
  await saving.selectOption("KS6");
  await bench.reads("");
  await bench.button("Key 28").click();
  await expectRead({ bench, page }, "KD28, from power saving");
  await saving.selectOption("false");
  await bench.reads("87.9");
  const lines = (await bench.script()).split("\n").filter((line) => /^(configure|press|release|read)/.test(line));
  expect(lines).toEqual([
    "configure powerSaving=KS6",
    "press KD28",
    "release KD28",
    "read keys",
    "configure powerSaving=false",
  ]);
  await page.reload();
  await expect(status(page)).toContainText("Last read: KD28, from power saving");
});

test("a press that is not kept still stops a control from rewriting its line", async ({ bench, page }) => {
  await bench.menu("Options");
  await page.getByLabel("Keep presses in the script").uncheck();
  await bench.tab("Registers");
  const saving = page.getByRole("combobox", { name: /Power saving/ });
  await saving.selectOption("KS6");
  await bench.button("Key 28").click();
  await saving.selectOption("false");
  await expect.poll(() => bench.script()).toMatch(/powerSaving=KS6\nconfigure powerSaving=false\n$/);
});
