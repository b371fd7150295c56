import { activity, expect, FIRST_DIGIT, seriousAxeFindings, test } from "./fixtures.js";

for (const colorScheme of ["light", "dark"]) {
  for (const viewport of [
    { width: 1280, height: 720 },
    { width: 390, height: 740 },
  ]) {
    const tag = colorScheme === "light" && viewport.width === 1280 ? [] : "@sweep";
    test.describe(`${colorScheme}, at ${viewport.width} px`, { tag }, () => {
      test.use({ colorScheme, viewport });

      test("in every tab the page does not scroll, and axe finds nothing serious", async ({ bench, page }) => {
        test.slow();
        const overflow = (element) => element.scrollWidth - element.clientWidth;
        for (const [lesson, tabs] of [["The external-clock trap", ["Bits", "Pins"]], ["Ghost keys"]]) {
          await bench.example(lesson);
          await bench.reads(tabs ? "" : "GH05t");
          for (const tab of tabs ?? (await page.getByRole("tab").allTextContents())) {
            await bench.tab(tab.trim());
            const size = await page.evaluate(() => [
              document.documentElement.scrollWidth,
              document.documentElement.scrollHeight,
            ]);
            expect([tab, ...size, await page.getByRole("tabpanel").evaluate(overflow)]).toEqual([
              tab,
              viewport.width,
              viewport.height,
              0,
            ]);
            await expect(bench.glass).toBeInViewport({ ratio: 1 });
            expect(await seriousAxeFindings(page)).toEqual([]);
          }
        }
        await bench.menu("Documents");
        expect(await seriousAxeFindings(page)).toEqual([]);
        await bench.choose("Part", "Compare the parts…");
        await expect(page.getByRole("dialog")).toContainText("Grade 3");
        expect(await seriousAxeFindings(page)).toEqual([]);
      });
    });
  }
}

test.describe("at 1280 × 720", () => {
  test.use({ viewport: { width: 1280, height: 720 } });

  test("the glass, the waveforms, the time, the editor and every key are whole in sight", async ({ bench, page }) => {
    for (const open of [() => bench.choose("Part", "BU91520KV-M"), () => bench.example("Wake from sleep")]) {
      await open();
      const keys = ["Key 1", "Key 30", "Read keys"].map((name) => bench.button(name));
      for (const it of [
        bench.glass,
        bench.scope,
        page.getByRole("group", { name: "Time" }),
        page.locator("segscope-editor"),
        ...keys,
      ])
        await expect(it).toBeInViewport({ ratio: 0.99 });
      expect((await page.locator("segscope-editor").boundingBox()).height).toBeGreaterThan(150);
    }
  });
});

test("skip links lead to the panes, and the help has every statement and the way to the manual", async ({
  bench,
  page,
}) => {
  for (const _ of "abc") await page.keyboard.press("Tab");
  await expect(page.getByRole("link", { name: "Skip to the waveforms" })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("region", { name: "Waveforms" })).toBeFocused();
  await bench.button("Script reference").click();
  await expect(page.getByRole("dialog")).toContainText(/configure[\s\S]*supply[\s\S]*expect/);
  await bench.button("Close").click();
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("link", { name: "Open the workbench" }).first().click();
  await bench.reads("123.45");
});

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
  for (let step = 0; step < 90; step++) {
    await page.keyboard.press("Tab");
    visited.add(
      await page.evaluate(() => {
        let [element, host] = [document.activeElement];
        while (element.shadowRoot?.activeElement) {
          host = element;
          element = element.shadowRoot.activeElement;
        }
        return host?.localName.replace("segscope-", "");
      }),
    );
  }
  expect([...visited]).toEqual(
    expect.arrayContaining([
      "top-bar",
      "documents",
      "editor",
      "dock",
      "log",
      "traffic",
      "glass-tools",
      "ram",
      "scope",
      "transport",
      "instrument",
      "keys",
    ]),
  );
});

test.describe("with reduced motion", () => {
  test.use({ reducedMotion: "reduce" });

  test("nothing moves until asked, yet edits and keys take effect", async ({ bench, page }) => {
    await bench.tab("Registers");
    await page.getByRole("combobox", { name: /Blink/ }).selectOption("0.5");
    await bench.tab("Log");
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
