import { DRIVERS } from "../support/drivers.js";
import { PARTS, ran, sent } from "../support/sim.js";
import { expect, FIRST_DIGIT, test } from "./fixtures.js";

test("it opens already showing something, on every part", async ({ bench }) => {
  await bench.reads("123.45");
  expect([await bench.isDark(...FIRST_DIGIT.b), await bench.isDark(...FIRST_DIGIT.a)]).toEqual([true, false]);
  for (const part of PARTS) {
    await bench.choose("Part", part);
    await bench.reads(part.includes("799") ? "123.45" : "87.9");
    await expect(bench.page.getByText("No findings.")).toBeVisible();
  }
});

for (const { source, stream, glass, text } of DRIVERS) {
  test(`the stream of ${source}, pasted, shows its picture`, async ({ bench }) => {
    await bench.open("glass.json", JSON.stringify(glass));
    await expect(bench.notice).toContainText("Loaded the glass");
    await bench.button("Pause").click();
    await bench.paste(stream);
    await bench.reads(text);
    await expect(bench.notice).toContainText("7C was put before each");
    // Segment b of the first character is lit in H, 1 and 2 alike.
    expect(await bench.isDark(...FIRST_DIGIT.b, [glass.width ?? 44 + 80 * glass.characters.length, 144])).toBe(true);
  });
}

test("pasted code becomes script lines, and the other reading is one click away", async ({ bench }) => {
  await bench.paste("Wire.beginTransmission(0x3E);\nWire.write(0x48);\nWire.write(0xBC);\nWire.endTransmission();");
  await bench.reads("2");
  await expect(bench.editor).toContainText("7C 48 BC");
  await bench.paste("48 0A");
  await bench.reads("1");
  await bench.button("Take the bytes as they are").click();
  await expect(bench.findings).toContainText("wrong-address");
});

test("the script runs as it is typed, and an error keeps the last picture and marks its line", async ({
  bench,
  page,
}) => {
  await bench.type('part BU91520KV\nbegin\nprint "42"\n');
  await bench.reads("42");
  await expect(page.getByRole("combobox", { name: "Part" })).toHaveValue("BU91520KV-M");
  await page.keyboard.type("wait 5");
  await expect(page.getByText(/has not run: line 4/)).toBeVisible();
  await expect(page.locator(".cm-lint-marker-error")).toHaveCount(1);
  await bench.reads("42");
});

test("findings show in the list and the gutter", async ({ bench, page }) => {
  await bench.type("7C EA\n7C E9 C8");
  await expect(bench.findings).toContainText(/no-external-clock[\s\S]*line 2[\s\S]*Send E8, not E9/);
  await expect(page.locator(".cm-lintRange-error")).toHaveText("E9");
});

test("the editor colours and completes statements, settings and values", async ({ bench, page }) => {
  await bench.type("begin\n");
  for (const [typed, offered] of [
    ["conf", "configure"],
    ["inv", "inversion"],
    ["fr", "frame"],
  ]) {
    await page.keyboard.type(typed);
    await expect(
      page
        .getByRole("option", { selected: true })
        .filter({ hasText: new RegExp(`^${offered}`) })
        .and(page.locator("li")),
    ).toBeVisible();
    await page.locator(".cm-tooltip-autocomplete li[aria-selected]").click();
  }
  await bench.tab("Registers");
  await expect(page.getByRole("combobox", { name: /Inversion/ })).toHaveValue("frame");
  const colour = (text) =>
    bench.editor.getByText(text, { exact: true }).evaluate((span) => getComputedStyle(span).color);
  expect(await colour("configure")).not.toBe(await colour("frame"));
});

test("a register, a RAM bit, a segment and typed text each send their bytes and join the script", async ({
  bench,
  page,
}) => {
  const lastEdit = page.getByText("Your last edit sent");
  await bench.tab("Registers");
  await page.getByRole("combobox", { name: /Inversion/ }).selectOption("frame");
  await bench.tab("Log");
  await expect(lastEdit).toContainText("7C A6");
  await bench.button("SEG0 COM0").click();
  await expect(lastEdit).toContainText("7C 00 8A");
  await bench.reads("723.45");
  await bench.glass.click({ position: await bench.at(...FIRST_DIGIT.a) });
  await bench.reads("123.45");
  await page.getByLabel("Text to show").pressSequentially("HELP");
  await bench.reads("HELP");
  await expect(bench.editor).toContainText(/configure inversion=framesegment SEG0 COM0 offprint "HELP"$/);
  await page.reload();
  await bench.reads("HELP");
});

test("the bytes copy as a script, a C array, Arduino code and i2ctransfer lines that read back the same", async ({
  bench,
  page,
}) => {
  await bench.type("7C EA");
  await bench.tab("Registers");
  await page.getByRole("combobox", { name: /Blink/ }).selectOption("1");
  await bench.tab("Log");
  for (const [group, transfers] of [
    ["Copy the last edit", [[0x7c, 0xf2]]],
    [
      "Copy all",
      [
        [0x7c, 0xea],
        [0x7c, 0xf2],
      ],
    ],
  ]) {
    for (const label of ["Script", "C array", "Arduino", "i2ctransfer"]) {
      await page.getByRole("group", { name: group }).getByRole("button", { name: label }).click();
      await expect(bench.notice).toContainText(label);
      const sim = await ran("BU9799KV");
      await sim.loadCapture(await bench.clipboard());
      expect(sent(sim)).toEqual(transfers);
      await bench.button("Dismiss").click();
    }
  }
});

test("the board's supplies, INHb, clock and power act on the chip", async ({ bench, page }) => {
  await bench.tab("Board");
  await page.getByLabel("INHb high").uncheck();
  await bench.reads("");
  await page.getByLabel("INHb high").check();
  await page.getByRole("slider", { name: "VLCD" }).fill("6.5");
  await expect(bench.findings).toContainText(/supply-out-of-range[\s\S]*ghosting/);
  await page.getByRole("slider", { name: "VLCD" }).fill("5");
  await bench.tab("Registers");
  await page.getByRole("combobox", { name: /^Clock/ }).selectOption("external");
  await bench.tab("Board");
  await bench.reads("");
  await page.getByLabel("External clock (kHz)").fill("32.768");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("tabpanel", { name: "Board" })).toContainText("64 Hz");
  await bench.reads("123.45");
  await page.getByLabel("Power", { exact: true }).uncheck();
  await page.getByLabel("Power", { exact: true }).check();
  await bench.reads("");
  await expect(bench.findings.locator("code")).toHaveText(["unused-clock"]);
});

test("LEDs and the pin list follow the outputs", async ({ bench, page }) => {
  await bench.type("part BU91510KV\nbegin outputs=2 pwmDuty1=16 output2=gpo\nsegment S2 COM1 on");
  await expect(page.getByRole("list", { name: /LEDs/ }).getByRole("listitem")).toHaveText([/P1\s*25 %/, /G2\s*high/]);
  await bench.tab("Pins");
  await page.getByText("All pins").click();
  await expect(page.getByRole("row").filter({ hasText: /^\s*[123]\s/ })).toHaveText([
    /S1\/P1\/G1\s+PWM output/,
    /S2\/P2\/G2\s+general-purpose output\s+5 V/,
    /S3\/P3\/G3\s+segment/,
  ]);
});

test("the 3-wire frames are marked as reconstructed, and their layout can be corrected", async ({ bench, page }) => {
  await bench.type("part BU91510KV\nbegin\n41 08 00*8");
  await bench.tab("Frames");
  await expect(page.getByRole("img", { name: /Frame DD = 00/ })).toHaveAccessibleName(/: D4 set/);
  await bench.button("reconstructed").click();
  await expect(page.getByRole("dialog").getByText("Where each bit sits in a frame")).toBeInViewport();
  await bench.button("Close").click();

  await page.getByText("Correct the layout").click();
  const row = page.getByLabel("Bits at 1/4 duty, 00");
  await row.fill("0*2 D1-D56 P0-P2 DR DT FC0-FC2 OC SC BU");
  await row.press("Enter");
  await expect(page.getByRole("alert")).toContainText("1/4 duty, 00: the row has 69 bits");
  await row.fill("0 … 0 D1 D2 ... D56 P0 to P2 DR DT FC0 FC1 FC2 OC SC BU DD");
  await row.press("Enter");
  await expect(bench.button("S1 COM1")).toHaveAttribute("aria-pressed", "true");
  await expect(bench.button("your layout")).toBeVisible();
});

test("what a paste assumed stays beside the picture and the verdict, until its comment is deleted", async ({
  bench,
  page,
}) => {
  await bench.paste("EA 00 0A BC 00*23 ; C8");
  await bench.reads("12");
  await page.reload();
  await bench.reads("12");
  await expect(page.getByRole("note")).toHaveText([/7C was put before each/, /7C was put before each/]);
  await expect(page.getByText("No findings, if the input was read correctly.")).toBeVisible();
  await bench.type("begin");
  await expect(page.getByRole("note")).toHaveCount(0);
});

test("a pasted sketch keeps its clock and its Wire buffer", async ({ bench }) => {
  const calls = "Wire.beginTransmission(0x3E);\nWire.write(d, 33);\nWire.endTransmission();";
  await bench.paste(`byte d[33] = {0xC8};\nWire.setClock(1000000);\n${calls}`);
  await expect(bench.editor).toContainText("controller rate=1MHz buffer=32");
  await expect(bench.findings).toContainText(/wire-buffer[\s\S]*timing/);
});
