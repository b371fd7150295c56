import { activity, expect, FIRST_DIGIT, test } from "./fixtures.js";

test("signals can be chosen, by set or by name", async ({ bench, page }) => {
  await bench.choose("Part", "BU91520KV-M");
  for (const [set, signals] of [
    ["Bus", "SDO, SCE, SCL, SDI"],
    ["PWM", "S1, S2"],
    ["Keys", "KS6, SDO"],
  ]) {
    await bench.button(set).click();
    await expect(bench.scope).toHaveAccessibleName(new RegExp(signals));
  }
  await bench.menu("Signals");
  await bench.button("Remove SDO").click();
  await page.getByLabel("Add a signal").fill("com2 - s9");
  await page.keyboard.press("Enter");
  await expect(bench.scope).toHaveAccessibleName(/KS6, COM2-S9 over/);
  await bench.choose("Part", "BU9799KV");
  await expect(bench.scope).toHaveAccessibleName(/of COM0, COM1/);
});

test("the scope zooms from one bus bit to minutes, and shows decoded bytes", async ({ bench, page }) => {
  await bench.button("Bus").click();
  expect(String(await bench.export("Waveforms as SVG"))).toContain(">C8 MODESET<");
  await bench.scope.focus();
  for (let step = 0; step < 5; step++) await page.keyboard.press("+");
  await expect(bench.scope).toHaveAccessibleName(/over 2\.\d+ µs/);
  for (let step = 0; step < 27; step++) await page.keyboard.press("-");
  await expect(bench.scope).toHaveAccessibleName(/over 3\d\d\.?\d* s/);
  await bench.button("Auto").click();
  await bench.scope.hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -300);
  await expect(bench.scope).toHaveAccessibleName(/over 3\d\.\d+ µs/);
});

test("two cursors read time and voltage, and a drag pans", async ({ bench, page }) => {
  const cursors = page.getByRole("group", { name: "Cursors" });
  const box = await bench.scope.boundingBox();
  // The view is two frames, between margins of 102 and 78 pixels.
  const at = (sixteenths) => ({ x: 102 + ((box.width - 180) * sixteenths) / 16, y: 60 });
  await bench.scope.click({ position: at(0.5) });
  await bench.scope.click({ position: at(8.5) });
  await expect(cursors.getByRole("row").nth(1)).toContainText(/ms\s+0 V3.33 V3.33 V3.33 V5 V−5 V/);
  await expect(cursors).toContainText(/B − A = 12\.[45]\d* ms/);

  await page.mouse.move(box.x + at(6).x, box.y + 60);
  await page.mouse.down();
  await page.mouse.move(box.x + at(5).x, box.y + 60, { steps: 3 });
  await page.mouse.up();
  await bench.scope.click({ position: at(0.5) });
  await expect(cursors.getByRole("row").nth(1)).toContainText(/ms\s+5 V1.67 V/);
});

test("time steps back and forth by transfer and by slot", async ({ bench }) => {
  await bench.button("Back one transfer").click();
  await bench.reads("");
  await expect(bench.button("SEG1 COM0")).toHaveAttribute("aria-pressed", "true");
  await bench.button("Back one transfer").click();
  await expect(bench.button("SEG1 COM0")).toHaveAttribute("aria-pressed", "false");
  await bench.button("Forward one transfer").click();
  await bench.button("Forward one transfer").click();
  await bench.reads("123.45");
  for (const [step, com] of [
    ["Forward", 1],
    ["Forward", 2],
    ["Forward", 3],
    ["Forward", 0],
    ["Back", 3],
  ]) {
    await bench.button(`${step} one COM slot`).click();
    await expect(bench.clock).toContainText(`COM${com}`);
  }
});

test("in slow motion the COM slots can be followed, and pause stops them", async ({ bench, page }) => {
  await bench.choose("Speed", "1/500 speed");
  for (const com of ["COM1", "COM2"]) await expect(bench.clock).toContainText(com);
  await bench.button("Pause").click();
  await expect.poll(() => activity(page)).toBe(0);
});

test("a blink is seen on the canvas, and a steady page neither paints nor keeps a timer", async ({ bench, page }) => {
  await bench.tab("Registers");
  await expect.poll(() => activity(page)).toBe(0);
  await page.getByRole("combobox", { name: /Blink/ }).selectOption("0.5");
  for (const isDark of [false, true])
    await expect.poll(() => bench.isDark(...FIRST_DIGIT.b), { intervals: [100] }).toBe(isDark);
  await page.getByRole("combobox", { name: /Blink/ }).selectOption("0");
  await expect(bench.clock).toContainText("steady");
  await expect.poll(() => activity(page)).toBe(0);
});

test("a step shows the picture that its transfer settles to, and outlines nothing", async ({ bench, page }) => {
  await bench.type(
    'begin\nprint "7777"\nwait 300ms\nprint "1111"\nwait 300ms\nconfigure display=off\nwait 300ms\nconfigure display=on',
  );
  await bench.reads("1111");
  await page.mouse.move(0, 0);
  const segments = async () => [await bench.isDark(...FIRST_DIGIT.a), await bench.isDark(...FIRST_DIGIT.b)];
  for (const [text, dark] of [
    ["", [false, false]],
    ["1111", [false, true]],
    ["7777", [true, true]],
  ]) {
    await bench.button("Back one transfer").click();
    await bench.reads(text);
    expect(await segments()).toEqual(dark);
  }
  await bench.button("Forward one transfer").click();
  const unlit = async () => bench.colourAt(await bench.at(FIRST_DIGIT.a[0], FIRST_DIGIT.a[1] - 5));
  const plain = await unlit();
  for (let slot = 0; slot < 4; slot++) {
    await bench.button("Forward one COM slot").click();
    expect(await unlit()).toEqual(plain);
  }
});

test("the slider marks transfers and findings, and a finding's mark goes to it", async ({ bench, page }) => {
  await bench.type("7C EA\nwait 100ms\n7C D8\nwait 100ms\n7C 00 00*25");
  await expect(page.locator(".marks .transfers")).toHaveAttribute("d", /^M[01]\.5 0v5M6\d\.5 0v5M12\d\.5 0v5$/);
  const { x, y, width } = await page.locator(".marks .warning").boundingBox();
  await page.mouse.click(x + width / 2, y + 4);
  await expect(bench.clock).toContainText(/^\s*100\.\d+ ms/);
});

test("a link keeps the signals, the span, the cursors, the moment and the pixel", async ({ bench, page }) => {
  await page.getByLabel("Click to toggle").uncheck();
  await bench.button("SEG3 COM1").click();
  await bench.button("Bus").click();
  await bench.button("Back one transfer").click();
  await bench.button("Zoom in").click();
  await bench.scope.click({ position: { x: 300, y: 60 } });
  const seen = async () => {
    await page.mouse.move(0, 0);
    const cursor = page.getByRole("group", { name: "Cursors" }).getByRole("row").nth(1);
    const texts = await Promise.all(
      [cursor, bench.clock, bench.inspector.locator(".reason")].map((it) => it.textContent()),
    );
    return [await bench.scope.getAttribute("aria-label"), ...texts];
  };
  const before = await seen();
  expect(before.join()).toMatch(/of SCL, SDA.*SEG3 × COM1/s);
  await bench.button("Share").click();
  await expect(bench.notice).toContainText("Copied");
  const link = await bench.clipboard();
  await page.goto("about:blank");
  await page.goto(link);
  await expect.poll(seen).toEqual(before);
});

test("no frame rate is shown while the chip sleeps", async ({ bench, page }) => {
  await bench.type("part BU91510KV\nbegin\nconfigure powerSaving=on");
  await bench.tab("Board");
  await expect(page.getByRole("tabpanel")).toContainText(/stopped: no frames[\s\S]*15 µA at most/);
  await expect(bench.scope).not.toHaveAccessibleName(/Hz/);
});
