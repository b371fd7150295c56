// The jobs of someone with a datasheet open. The expected values are the datasheets'.
import { expect, test } from "./fixtures.js";

const field = (page, name) => page.getByRole("tabpanel").getByRole("combobox", { name });
const bits = (page) =>
  page
    .getByRole("group", { name: "Bits" })
    .getByRole("button")
    .evaluateAll((all) => all.map((bit) => Number(bit.ariaPressed === "true")).join(""));

for (const viewport of [
  { width: 1280, height: 720 },
  { width: 390, height: 740 },
]) {
  test.describe(`at ${viewport.width} px`, () => {
    test.use({ viewport });

    test("Start Sequence Example 1 opens by its name, and follows the part", async ({ bench }) => {
      await bench.example("Start Sequence Example 1");
      await bench.reads("9.799");
      await bench.button("Show the script").click();
      await expect(bench.editor).toContainText("7C EA F1 A0 E1 F9 E9 00");
      await bench.choose("Part", "BU91799KV-M");
      await bench.button("Show the script").click();
      await expect(bench.editor).toContainText("7C EA F0 A4 E1 F9 E9 00");
      await bench.reads("9.799");
    });

    test("DISCTL is composed for 64 Hz with frame inversion, and sent", async ({ bench, page }) => {
      await bench.tab("Bits");
      await field(page, /Frame rate/).selectOption({ label: "10 → 64 Hz (clock / 648)" });
      await bench.button("D2").click();
      await expect(page.getByLabel("Byte")).toHaveValue("B6");
      await bench.button("Send 7C B6").click();
      await bench.tab("Registers");
      await expect(field(page, /Frame rate/)).toHaveValue("64");
      await expect(field(page, /Inversion/)).toHaveValue("frame");
    });

    test("SEG17 is pin 28", async ({ bench, page }) => {
      await bench.tab("Pins");
      await page.getByLabel("Find a pin").fill("seg17");
      await expect(page.getByText("SEG17 is pin 28")).toBeInViewport();
    });
  });
}

test("a typed byte shows its bits and fields, with a slip or a prohibition beside them", async ({ bench, page }) => {
  await bench.tab("Bits");
  const byte = page.getByLabel("Byte");
  const panel = page.getByRole("tabpanel").getByRole("status");
  for (const spelling of ["B6", "0xb6", "B6h", "1 0 1 1 0 1 1 0"]) {
    await byte.fill("00");
    await byte.fill(spelling);
    await expect(panel).toContainText("DISCTL: 64 Hz (clock / 648), frame inversion, normal power");
    expect(await bits(page)).toBe("10110110");
  }
  await byte.fill("BE");
  await expect(field(page, /Frame rate/).locator(":checked")).toHaveText(/53 Hz.*50 Hz is a slip/);
  await byte.fill("B6 ZZ");
  await expect(panel).toContainText("“ZZ” is not a byte");
  await bench.choose("Part", "BU91799KV-M");
  await byte.fill("CC");
  await expect(panel).toContainText(/MODESET[\s\S]*prohibits/);
});

test("a frame's control bits are set by name, and its display bits stay", async ({ bench, page }) => {
  // The least significant bit of a duty is Wn0 on the 510, and Wn7 on the 520.
  for (const [part, lowest] of [
    ["BU91510KV-M", "W10"],
    ["BU91520KV-M", "W17"],
  ]) {
    await bench.choose("Part", part);
    await bench.type('begin\nprint "87.9"\n');
    await bench.tab("Bits");
    await bench.button("FC0").click();
    await expect(field(page, /Frame rate/).locator(":checked")).toHaveText(/^100 → 98 Hz/);
    await bench.button("Send the frame").click();
    await field(page, "DD").selectOption("10");
    await bench.button(lowest).click();
    const frame = await page.getByLabel("Frame", { exact: true }).inputValue();
    await field(page, "DD").selectOption("00");
    await page.getByLabel("Frame", { exact: true }).fill(frame);
    await expect(field(page, "DD")).toHaveValue("10");
    await bench.button("Send the frame").click();
    await bench.tab("Registers");
    await expect(field(page, /Frame rate/)).toHaveValue("98");
    await expect(page.getByRole("spinbutton", { name: /P1 duty/ })).toHaveValue("2");
    await bench.reads("87.9");
  }
});

test("a pin and its pixels light each other up, and say how the pin is tied", async ({ bench, page }) => {
  await bench.tab("Pins");
  await bench.button("SEG17 COM2").hover();
  await expect(page.locator(".pin.marked")).toHaveText([/SEG17\s*28/, /COM2\s*63/]);
  await page.locator('[data-pin="12"] .name').hover();
  await expect(page.locator("segscope-ram .marked")).toHaveCount(4);
  await page.locator('[data-pin="4"] .name').click();
  await expect(page.getByRole("tabpanel")).toContainText(/OSCIN is pin 4[\s\S]*If unused, connect it to VSS/);
  await bench.choose("Part", "BU9792FUV");
  await expect(page.getByRole("tabpanel")).toContainText("no datasheet");
});

test("rows of a bit table paste as they are", async ({ bench }) => {
  const rows = [
    ["No.", "Input", ..."76543210".replace(/./g, "D$& ").trim().split(" "), "Note"],
    ["1", "START"],
    ["2", "Address", ..."01111100", "the chip's"],
    ["3", "MODESET", ..."110010**", "on"],
    ["4", "ADSET", ..."00000000"],
    ["5", "Data", ..."10111100", "the digit 2"],
    ["6", "STOP"],
  ];
  await bench.paste(rows.map((cells) => cells.join("\t")).join("\n"));
  await bench.reads("2");
  await expect(bench.editor).toContainText("7C C8 00 BC");
});

test("the rival layout is one click, and a split is read off the figure as one number", async ({ bench, page }) => {
  await bench.type("part BU91520KV\nbegin duty=1/3\nsegment S23 COM3 on\nsegment S24 COM1 on");
  await bench.tab("Frames");
  const frame = (direction) => page.getByRole("img", { name: `Frame DD = ${direction}` });
  await expect(frame("01")).toHaveAccessibleName(/D69, D70/);
  await page.getByText("Correct the layout").click();
  await page.getByRole("button", { name: /^Rival/ }).click();
  await expect(frame("00")).toHaveAccessibleName(/D69, DT/);
  await page.getByLabel("1/3 duty, 00 ends at D").fill("72");
  await bench.button("Use this layout").click();
  await expect(frame("00")).toHaveAccessibleName(/D69, D70, DT/);
  await expect(page.getByLabel("Bits at 1/3 duty, 01")).toHaveValue("D73-D138 0*18 PG1-PG6 PF0-PF3");
});
