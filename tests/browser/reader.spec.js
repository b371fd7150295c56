// What a datasheet's reader does in the workbench, on a small laptop.
import { ran } from "../support/sim.js";
import { expect, seriousAxeFindings, test } from "./fixtures.js";

test.use({ viewport: { width: 1280, height: 720 } });

test("the first screen says what this is, and leads to the explainer", async ({ bench, page }) => {
  await expect(page.getByRole("region", { name: "Welcome" })).toContainText("segment LCD");
  await bench.reads("123.45");
  await page.getByRole("link", { name: "How a segment LCD is driven" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("How a segment LCD is driven");
  await expect(page.getByRole("navigation").getByRole("link").nth(1)).toHaveAttribute("aria-current", "page");
});

test("the matrix steps a slot at a time, and compares the two biases", async ({ bench, page }) => {
  await bench.type('begin\nprint "2"');
  await bench.button("Matrix").click();
  const matrix = page.locator("segscope-matrix");
  const row = (com) => matrix.getByRole("row", { name: new RegExp(`^${com}`) });
  await expect(row("COM0")).toHaveText(/COM0\s+0 V\s*−5 V\s*−5 V\s*−1.67 V\s*−1.67 V/);
  // 5 V × √(1/3), and 5 V / 3.
  await expect(matrix.locator(".rms")).toHaveText(["2.89 V RMS", "1.67 V RMS"]);
  await bench.button("Next slot").click();
  await expect(row("COM1")).toHaveText(/COM1\s+0 V\s*−1.67 V\s*−5 V/);
  await bench.button("Other polarity").click();
  await expect(row("COM1")).toHaveText(/COM1\s+5 V\s*1.67 V\s*5 V/);
  await bench.button("1/2 bias").click();
  // The SEG pin has three lit pixels: √((25 + 2 × 6.25) / 4), and 2.5 V in every slot.
  await expect(matrix.locator(".rms")).toHaveText(["3.06 V RMS", "2.5 V RMS"]);
  await expect(row("COM1")).toHaveText(/COM1\s+5 V\s*2.5 V\s*5 V/);
  await expect(matrix.getByText(/starts to darken/)).toBeInViewport({ ratio: 1 });
  expect(await seriousAxeFindings(page)).toEqual([]);
});

test("the matrix has three rows at 1/3 duty, and says when nothing is driven", async ({ bench, page }) => {
  await bench.choose("Part", "BU91510KV-M");
  await bench.type("begin duty=1/3\nsegment S9 COM3 on");
  await bench.button("Matrix").click();
  const matrix = page.locator("segscope-matrix");
  await expect(matrix.getByRole("row", { name: /^COM\d/ })).toHaveCount(3);
  // 5 V × √((1 + 2/9) / 3).
  await expect(matrix.locator(".rms")).toHaveText(["3.19 V RMS", "1.67 V RMS"]);
  await bench.type("wait 1ms");
  await expect(matrix).toContainText("stopped");
  await expect(bench.button("Next slot")).toBeDisabled();
});

test("Start Sequence Example 1 has the datasheet's 18 rows, and the chip follows each", async ({ bench, page }) => {
  await bench.choose("Part", "BU91799KV-M");
  await bench.example("Start Sequence Example 1");
  const table = page.getByRole("table", { name: "Rows of the sequence" });
  const row = (number) => table.getByRole("row", { name: new RegExp(`^${number} `) });
  await expect(row(5)).toContainText(/Slave address\s*0111 1100/);
  await expect(row(8)).toContainText(/DISCTL\s*1010 0100.*frame inversion/s);
  await expect(row(13)).toContainText(/Display data.*00h to 31h/s);
  await expect(row(17)).toContainText(/MODESET\s*1100 1000/);
  await expect(table.getByRole("row").last()).toContainText(/18\s*STOP/);

  await bench.button("Start from row 1").click();
  await bench.reads("");
  await row(8).click();
  const evr = page.getByRole("spinbutton", { name: /EVR/ });
  await expect(page.getByRole("combobox", { name: /Inversion/ })).toHaveValue("frame");
  await expect(evr).toHaveValue("0");
  for (const value of ["4", "5"]) {
    await bench.button("Next row").click();
    await expect(evr).toHaveValue(value);
  }
  await row(13).click();
  await expect(bench.button("SEG1 COM0")).toHaveAttribute("aria-pressed", "true");
  await bench.button("Previous row").click();
  await bench.tab("RAM");
  await expect(bench.button("SEG1 COM0")).toHaveAttribute("aria-pressed", "false");
  await row(16).click();
  await bench.reads("");
  await bench.button("Next row").click();
  await bench.reads("9.799");
  expect(await seriousAxeFindings(page)).toEqual([]);
  await bench.button("Show the script").click();
  expect(await bench.script()).toContain("7C EA F0 A4 E1 F9 E9 00");
});

for (const [part, title, last, text] of [
  ["BU91510KV-M", "Power On and INHb Control Sequence", "pin INHb high", "87.9"],
  ["LC75823", "Power On and INH Control Sequence", "pin INH high", "87.9"],
  ["LC75854", "Key Scan Operation In Power-saving Mode", "Frame DD", "UP"],
]) {
  test(`on the ${part}, a sequence has rows too, and the matrix has its levels`, async ({ bench, page }) => {
    await bench.choose("Part", part);
    await bench.example(title);
    const rows = page.getByRole("table", { name: "Rows of the sequence" }).getByRole("row");
    await bench.button("Start from row 1").click();
    await bench.reads("");
    await expect(rows.last()).toContainText(last);
    await rows.last().click();
    await bench.reads(text);
    await bench.button("Matrix").click();
    await expect(page.locator("segscope-matrix .rms").last()).toHaveText("1.67 V RMS");
  });
}

test("the circuit tab says what this part's board needs", async ({ bench, page }) => {
  await bench.tab("Circuit");
  await expect(page.getByRole("tabpanel")).toContainText("rise in less than 5 ms");
  await expect(page.getByRole("tabpanel")).toContainText("related chip, the BU91799KV-M");
  await bench.choose("Part", "BU91520KV-M");
  await expect(page.getByRole("tabpanel")).toContainText("pull-up of 1 to 10 kΩ");
  expect(await seriousAxeFindings(page)).toEqual([]);
});

test("the LEDs and the whole pinout are in sight, and a notice covers nothing and goes", async ({ bench, page }) => {
  await bench.button("Share").click();
  const notice = await bench.notice.boundingBox();
  const pane = await page.getByRole("tabpanel").boundingBox();
  expect(pane.y + pane.height).toBeLessThanOrEqual(notice.y + 1);
  await expect(bench.notice).toContainText("Copied");
  await expect(bench.notice).toHaveText("");
  for (const part of ["BU9799KV", "BU91520KV-M"]) {
    await bench.choose("Part", part);
    await bench.tab("Pins");
    await expect(page.locator("segscope-pinout svg")).toBeInViewport({ ratio: 0.99 });
  }
  await bench.example("PWM dimming");
  await expect(page.getByRole("list", { name: "LEDs on the output pins" })).toBeInViewport({ ratio: 1 });
});

async function openCapture(bench) {
  await bench.type('begin\nwait 50ms\nprint "12"\nwait 50ms\nprint "34"\nwait 50ms');
  const sim = await ran("BU9799KV", await bench.script());
  await bench.type("begin");
  await bench.open("board.vcd", sim.exportVcd({ signals: ["SCL", "SDA"] }));
  await bench.reads("34");
}

const storedFiles = (page) =>
  page.evaluate(async () => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const database = await done(indexedDB.open("segscope.captures"));
    return done(database.transaction("files").objectStore("files").count());
  });

test("a capture outlives a reload, the manual and its tab, until it is deleted", async ({ bench, page }) => {
  await openCapture(bench);
  await expect.poll(() => storedFiles(page)).toBe(1);
  await page.reload();
  await bench.reads("34");
  await page.getByRole("link", { name: "Manual", exact: true }).click();
  await page.getByRole("link", { name: "Open the workbench" }).click();
  await bench.reads("34");

  await page.evaluate(() => sessionStorage.clear());
  await page.goto("about:blank");
  await page.goto(bench.address);
  await bench.reads("");
  await bench.menu("Documents");
  await page.getByRole("button", { name: /^board.vcd/ }).click();
  await bench.reads("34");
  await bench.menu("Documents");
  await bench.button("Delete board.vcd").click();
  await bench.button("Really delete board.vcd").click();
  await expect(bench.notice).toContainText("Deleted");
  expect(await storedFiles(page)).toBe(0);
});

test("a capture that cannot be stored is said to be so, and leaving the page asks first", async ({ bench, page }) => {
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await openCapture(bench);
  await expect(bench.notice).toContainText("cannot save the capture “board.vcd”");
  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(asked).toEqual(["beforeunload"]);
  await expect(bench.notice).toContainText("no longer has its file");
});
