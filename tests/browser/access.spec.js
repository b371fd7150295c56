import { activity, expect, FIRST_DIGIT, seriousAxeFindings, test } from "./fixtures.js";

for (const colorScheme of ["light", "dark"]) {
  for (const width of [1440, 380]) {
    test.describe(`${colorScheme}, at ${width} px`, () => {
      test.use({ colorScheme, viewport: { width, height: 900 } });

      test("nothing sticks out sideways, and axe finds nothing serious", async ({ bench, page }) => {
        for (const lesson of ["The external-clock trap", "Ghost keys"]) {
          await bench.choose("Lesson", lesson);
          await bench.log.locator("summary").first().click();
          await page.getByText("Model options").click();
          await bench.scope.click();
          expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(width);
          expect(
            await page
              .locator(".card")
              .evaluateAll((cards) =>
                cards.filter((card) => card.scrollWidth > card.clientWidth + 1).map((card) => card.ariaLabel),
              ),
          ).toEqual([]);
          expect(await seriousAxeFindings(page)).toEqual([]);
        }
        await page.getByText("What is known, and what is not").first().click();
        expect(await seriousAxeFindings(page)).toEqual([]);
      });
    });
  }
}

test("the theme switch repaints the scope, and is remembered", async ({ bench, page }) => {
  const brightness = () => bench.scope.evaluate((canvas) => canvas.getContext("2d").getImageData(1, 1, 1, 1).data[1]);
  expect(await brightness()).toBe(255);
  await bench.button("Switch to the dark theme").click();
  await expect.poll(brightness).toBeLessThan(40);
  await page.reload();
  await expect.poll(brightness).toBeLessThan(40);
});

test("Tab reaches every kind of control, and is never trapped", async ({ bench, page }) => {
  await bench.choose("Part", "BU91520KV-M");
  const visited = new Set();
  for (let step = 0; step < 130; step++) {
    await page.keyboard.press("Tab");
    visited.add(
      await page.evaluate(() => {
        let [element, host] = [document.activeElement];
        while (element.shadowRoot?.activeElement) [host, element] = [element, element.shadowRoot.activeElement];
        return host?.localName.replace("segscope-", "");
      }),
    );
  }
  expect([...visited]).toEqual(
    expect.arrayContaining([
      "editor",
      "log",
      "traffic",
      "display",
      "ram",
      "scope",
      "transport",
      "instrument",
      "frames",
      "keys",
      "board",
      "registers",
    ]),
  );
});

test.describe("with reduced motion", () => {
  test.use({ reducedMotion: "reduce" });

  test("nothing moves until asked, yet edits and keys take effect", async ({ bench, page }) => {
    await page.getByRole("combobox", { name: /Blink/ }).selectOption("0.5");
    await bench.button("SEG0 COM0").click();
    await page.mouse.move(0, 0);
    await expect.poll(() => bench.isDark(...FIRST_DIGIT.a)).toBe(true);
    await expect.poll(() => activity(page)).toBe(0);
    await bench.type("part BU91520KV\nbegin");
    await bench.button("Key 4").click();
    await bench.button("Read keys").click();
    await expect(bench.log).toContainText("key read: KD4");
  });
});

test.describe("on a dense screen", () => {
  test.use({ deviceScaleFactor: 2 });

  test("each canvas has a pixel for every device pixel", async ({ bench }) => {
    for (const canvas of [bench.glass, bench.scope])
      expect(await canvas.evaluate(({ width, clientWidth }) => width / clientWidth)).toBe(2);
  });
});
