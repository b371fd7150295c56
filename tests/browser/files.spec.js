import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ALL_TWO_WIRE_SAMPLES } from "../support/all-samples.js";
import { i2cEdges, toVcd } from "../support/edges.js";
import { examplesIn } from "../support/manual.js";
import { GLASS, TRANSFERS } from "../support/samples.js";
import { root } from "../support/sim.js";
import { expect, test } from "./fixtures.js";

const MARKUP = '<img src=x onerror="window.injected=1">';
const released = (name) => readFileSync(join(root, "tests/fixtures/version-1", name), "utf8").trim();

test("every format opens from a file", { tag: "@sweep" }, async ({ bench }) => {
  test.slow();
  for (const [, name, content] of ALL_TWO_WIRE_SAMPLES.filter(([format]) => format !== "arduino")) {
    await bench.open("blank.txt", "begin");
    await bench.reads("");
    await bench.open(name, content);
    await bench.reads("12");
  }
});

test("a whole program opens for the runner, and a fragment is read from its text", async ({ bench, page }) => {
  const [, name, sketch] = ALL_TWO_WIRE_SAMPLES.find(([format]) => format === "arduino");
  await bench.open("calls.ino", sketch.replace("void setup() {", "void show() {"));
  await bench.reads("12");
  await bench.open(name, sketch);
  await expect(page.getByRole("textbox", { name: "Code" })).toContainText("void setup()");
});

test("swapped channels are played as they are named, until the user says that the names are wrong", async ({
  bench,
}) => {
  await bench.open(
    "crossed.vcd",
    toVcd(i2cEdges(TRANSFERS), (pin) => (pin === "SCL" ? "SDA" : "SCL")),
  );
  await expect(bench.findings).toContainText("swapped-pins");
  await bench.reads("");
  await bench.button("The channels' names are wrong").click();
  await bench.reads("12");
});

test("a dropped capture can be scrubbed, rewired and turned into a script, and leaves the script alone", async ({
  bench,
  page,
}) => {
  await page.evaluate(
    (vcd) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([vcd], "board.vcd"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    toVcd(i2cEdges(TRANSFERS), (pin) => ({ SCL: "D3", SDA: "D5" })[pin]),
  );
  const card = page.getByRole("region", { name: "Capture" });
  await expect(card).toContainText(/board.vcd[\s\S]*2 transfers[\s\S]*SCL is "D3"/);
  await bench.reads("12");
  await page.getByLabel("Moment in the run").fill("3");
  await bench.reads("");

  await card.getByRole("combobox", { name: "SCL" }).selectOption("D5");
  await expect(bench.findings).toContainText("wrong-bus");
  await card.getByRole("combobox", { name: "SCL" }).selectOption("D3");
  await bench.button("Edit as a script").click();
  await expect(bench.editor).toContainText("7C EA 00 0A BC");
  await page.goBack();
  await expect(card).toContainText("2 transfers");
  await bench.reads("12");
  await bench.button("← Back to board.vcd").click();
  await page.goBack();
  await page.goBack();
  await bench.reads("123.45");
});

test("a large load shows its progress and can be cancelled, and a bad file changes nothing", async ({
  bench,
  page,
}) => {
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    const rows = new Blob(["1,1\n0,1\n".repeat(1 << 20)]);
    dataTransfer.items.add(new File(["; Samplerate: 1 MHz\nSCL,SDA\n", ...Array(30).fill(rows)], "long.csv"));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
  });
  await expect(bench.notice).toContainText(/Reading long.csv… [1-9]/);
  await bench.button("Cancel").click();
  await expect(bench.notice).toContainText("Cancelled");
  await bench.open("bad.txt", "7C EA\n7C ZZ C8");
  await expect(bench.notice).toContainText(/bad.txt could not be read.*line 2/);
  await bench.reads("123.45");
});

test("the exports are files of their kinds", async ({ bench }) => {
  const png = "\x89PNG";
  for (const [label, start] of [
    ["Log as CSV", "\xef\xbb\xbfindex,"],
    ["Whole run as VCD", "$version"],
    ["Scope view as VCD", "$version"],
    ["Glass as PNG", png],
    ["Waveforms as PNG", png],
    ["Glass as SVG", "<svg"],
    ["Waveforms as SVG", "<svg"],
  ]) {
    const file = await bench.export(label);
    expect([file.toString("latin1", 0, start.length), file.length > 300]).toEqual([start, true]);
  }
});

test("each built-in glass can be chosen", async ({ bench }) => {
  await bench.type('begin\nprint "9.8"');
  for (const glass of ["datasheet", "radio"]) {
    await bench.choose("Glass", glass);
    await bench.reads("9.8");
  }
  await bench.type("7C C8 00 F0");
  await bench.choose("Glass", "matrix");
  await expect(bench.glass).toHaveAccessibleName(/4 pixels lit/);
});

test("the manual's SVG glass loads, and only its geometry is taken", async ({ bench, page }) => {
  const hostile =
    '<script>window.injected=1</script><image href="http://127.0.0.1:9/x.png"/><rect onclick="window.injected=1" width="9" height="9"/></svg>';
  await bench.type("begin\nsegment SEG0 COM1 on");
  await bench.open("panel.svg", examplesIn("xml")[0].code.replace("</svg>", hostile));
  await expect(bench.notice).toContainText("Loaded the glass");
  expect([
    await bench.isDark(135, 40, [200, 80]),
    await bench.isDark(40, 40, [200, 80]),
    await bench.isDark(35, 8, [200, 80]),
  ]).toEqual([true, false, false]);
  await bench.glass.hover({ position: await bench.at(40, 40, [200, 80]) });
  await expect(bench.inspector).toContainText("SEG0 × COM0 (alarm)");
  expect([await page.evaluate(() => window.injected), JSON.stringify(await bench.documents())]).toEqual([
    undefined,
    expect.not.stringContaining("injected"),
  ]);
  await bench.open("broken.svg", "<svg><rect");
  await expect(bench.notice).toContainText("not well-formed");
});

test("a share link holds the script, part, options, glass and layout, and opens beside the work", async ({
  bench,
  page,
}) => {
  await page.goto(bench.address + released("link.txt"));
  await bench.reads("7");
  await bench.button("Keep").click();
  const [{ work: original }] = await bench.documents();
  expect(original).toEqual(JSON.parse(released("saved-work.json")).work);
  await bench.button("Share").click();
  await expect(bench.notice).toContainText("Copied a link");
  const link = await bench.clipboard();

  await page.goBack();
  await bench.reads("123.45");
  await page.goto("about:blank");
  await page.goto(link);
  await bench.reads("7");
  await bench.button("Keep").click();
  expect([(await bench.documents()).map(({ work }) => work), page.url()]).toEqual([
    [original, original],
    bench.address,
  ]);
});

test("a damaged link says so, and leaves the saved work alone", async ({ bench, page }) => {
  await bench.type('begin\nprint "55"');
  const before = await bench.documents();
  const link = released("link.txt");
  for (const fragment of [link.slice(0, -9), `${link.slice(0, 60)}A${link.slice(61)}`, "#v1=%%%", "#v3=abc"]) {
    await page.goto("about:blank");
    await page.goto(bench.address + fragment);
    await expect(bench.notice).toContainText("This link is damaged");
    await bench.reads("55");
    expect(await bench.documents()).toEqual(before);
  }
});

test("markup in a script, a glass, a file name or a capture shows as text", async ({ bench, page }) => {
  await bench.open(
    `${MARKUP}.json`,
    JSON.stringify({ ...GLASS, name: MARKUP, shapes: [{ ...GLASS.shapes[0], label: MARKUP }] }),
  );
  await expect(bench.notice).toContainText(MARKUP);
  await bench.button("SEG2 COM0").hover();
  await expect(bench.inspector).toContainText(MARKUP);
  await bench.type(`begin\nexpect text '${MARKUP}'`);
  await expect(bench.findings).toContainText(MARKUP);
  await bench.open(
    `${MARKUP}.vcd`,
    toVcd(i2cEdges(TRANSFERS), (pin) => MARKUP + pin.length + pin[1]),
  );
  await expect(page.getByRole("region", { name: "Capture" })).toContainText(MARKUP);
  expect([await page.evaluate(() => window.injected), await page.locator("img").count()]).toEqual([undefined, 1]);
});

test("a glass that is not valid JSON is refused with its line", async ({ bench }) => {
  await bench.open("glass.json", '\n{\n  "version": 1\n  "name": "x"\n}');
  await expect(bench.notice).toContainText("line 4, column 3: not valid JSON (comma expected)");
  await bench.reads("123.45");
});
