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
  await expect(status(page)).toContainText(/SDO is high[\s\S]*0{16}10{13}PA=0/);
  await expect(bench.log).toContainText("key read: KD17");
});

test("keys work from the keyboard", async ({ bench, page }) => {
  await bench.button("Key 1").focus();
  for (const key of ["ArrowDown", "ArrowRight", "Space"]) await page.keyboard.press(key);
  await expect(bench.button("Key 7")).toHaveAttribute("aria-pressed", "false");
  await expectRead({ bench, page }, "KD7");
});

test("several keys stay down, and without diodes three make a ghost", async ({ bench, page }) => {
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
