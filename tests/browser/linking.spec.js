import { expect, FIRST_DIGIT, test } from "./fixtures.js";

/** How many of a canvas's pixels are the orange that marks things. */
const orange = (canvas) =>
  canvas.evaluate((element) => {
    const { data } = element.getContext("2d").getImageData(0, 0, element.width, element.height);
    return data.filter(
      (red, index) => index % 4 === 0 && red > data[index + 1] + 8 && data[index + 1] > data[index + 2] + 3,
    ).length;
  });

async function expectLinked({ bench, page }, bits) {
  await expect(page.locator("segscope-ram .marked")).toHaveCount(bits);
  await expect(bench.log.locator(".bytes .marked")).toHaveText("0A");
  await expect(page.locator(".marked-byte")).toHaveText("0A");
  await expect(page.locator(".marked-line")).toContainText("# digits");
  expect(await orange(bench.glass)).toBeGreaterThan(50);
  expect(await orange(bench.scope)).toBeGreaterThan(5000);
}

const POINTERS = {
  "a segment": async (bench) => bench.glass.hover({ position: await bench.at(...FIRST_DIGIT.b) }),
  "a RAM bit": (bench) => bench.button("SEG1 COM0").hover(),
  "a RAM bit, by keyboard": async (bench) => {
    await bench.button("SEG0 COM0").focus();
    await bench.page.keyboard.press("ArrowRight");
  },
  "the COM − SEG trace": async (bench) =>
    bench.scope.hover({ position: { x: 300, y: (await bench.scope.boundingBox()).height - 45 } }),
};

for (const [what, point] of Object.entries(POINTERS)) {
  test(`pointing at ${what} lights up the rest, with the reason`, async ({ bench, page }) => {
    expect(await orange(bench.glass)).toBe(0);
    await point(bench);
    await expect(bench.inspector).toContainText(
      /SEG1 × COM0 \(character 1, b\): Lit because its RAM bit is 1[\s\S]*Written by 0A.*line 4/,
    );
    await expect(page.locator("segscope-ram .marked")).toHaveAccessibleName("SEG1 COM0");
    await expectLinked({ bench, page }, 1);
  });
}

test("pointing at a byte in the log lights up its eight pixels", async ({ bench, page }) => {
  await bench.log.getByText("0A", { exact: true }).hover();
  await expectLinked({ bench, page }, 8);
});

test("pointing at a byte in the script lights up its pixels, and shows its fields", async ({ bench, page }) => {
  const point = await page.locator(".cm-line", { hasText: "# digits" }).evaluate((line) => {
    const text = [...line.childNodes].find((node) => node.textContent.includes("0A"));
    const range = document.createRange();
    range.setStart(text, text.textContent.indexOf("0A") + 1);
    return range.getBoundingClientRect().toJSON();
  });
  await page.mouse.move(point.x, point.y + 6, { steps: 2 });
  await expect(page.locator(".byte-tip")).toContainText(/SEG1 = 1010[\s\S]*Sets SEG1\/COM0, SEG1\/COM2/);
  await expectLinked({ bench, page }, 8);
});

test("a transfer opens into its named fields, and its line lights up their registers", async ({ bench, page }) => {
  await bench.log.getByText("MODESET").click();
  await expect(bench.log).toContainText("P3 = 1 → display on");
  await bench.tab("Registers");
  await bench.editor.getByText("# display on").hover();
  await expect(page.locator("segscope-registers .marked")).toHaveText([/Display/, /Bias/]);
});

test("selecting a segment shows COM − SEG, and its RMS against the threshold", async ({ bench, page }) => {
  await page.getByLabel("Click to toggle").uncheck();
  await bench.glass.click({ position: await bench.at(...FIRST_DIGIT.g) });
  await page.mouse.move(0, 0);
  await expect(bench.scope).toHaveAccessibleName(/SEG1, COM1-SEG1/);
  await expect(bench.inspector).toContainText(/Not lit[\s\S]*1.67 V RMS[\s\S]*Visible from 1.95 V, dark at 2.7 V/);
  await bench.reads("123.45");
});
