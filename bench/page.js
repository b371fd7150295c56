import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumOptions } from "../scripts/setup/system.js";
import { countActivity, serveFolder } from "../tests/support/browser.js";
import { root } from "../tests/support/sim.js";
import { figure, percentile, report } from "./figures.js";

const FRAME_MS = 1000 / 60;
const KEYSTROKES = 200;

/** Runs in the page. Returns, for each span, the milliseconds of each paint: our calls, and those with the rasterising. */
async function paintTimes() {
  const { createSimulator } = await import("../index.js");
  const sim = await createSimulator("BU9799KV");
  sim.driver.begin({ blink: 2 });
  for (let second = 0; second < 3600; second++) {
    sim.driver.print(String(second * 2777).padStart(8));
    sim.advance(1);
  }
  const signals = [
    "COM0",
    "COM1",
    "COM2",
    "COM3",
    "SEG10",
    "SEG11",
    "SEG14",
    "SEG15",
    "COM0-SEG14",
    "COM2-SEG15",
    "SCL",
    "SDA",
  ];
  const [glass, scope] = [200, 700].map((height) =>
    document.body.appendChild(Object.assign(document.createElement("canvas"), { width: 1440, height })),
  );
  const transfers = sim
    .log()
    .slice(-50)
    .map(({ time }) => time);
  const results = [];
  const spans = Array.from({ length: 21 }, (_, index) => 3600 / 3 ** index);
  // The first round warms the compiler up, and is left out.
  for (const span of [3600, ...spans]) {
    const calls = [];
    const whole = [];
    for (const start of transfers) {
      await new Promise(requestAnimationFrame);
      const from = Math.min(start, sim.time - span);
      const before = performance.now();
      sim.drawGlass(glass);
      sim.drawWaveforms(scope, { signals, from, to: from + span });
      calls.push(performance.now() - before);
      // Reading a pixel makes the canvas finish its drawing inside the measurement.
      for (const canvas of [glass, scope]) canvas.getContext("2d").getImageData(0, 0, 1, 1);
      whole.push(performance.now() - before);
    }
    results.push({ span, calls, whole });
  }
  return results.slice(1);
}

async function measurePainting(page, address) {
  await page.goto(`${address}site/`);
  await page.getByRole("main").waitFor();
  await page.evaluate(() => document.body.replaceChildren());
  const results = await page.evaluate(paintTimes);
  for (const [kind, name] of [
    ["calls", "glass and 12 traces at 1440 px"],
    ["whole", "the same, rasterised in software"],
  ]) {
    const spans = results.map((result) => [result.span, percentile(result[kind], 0.95)]);
    const [span, worst] = spans.reduce((a, b) => (b[1] > a[1] ? b : a));
    if (process.env.VERBOSE) console.log(spans.map((pair) => pair.map(figure).join(": ")).join(", "));
    report(
      name,
      `${figure(worst)} ms at the 95th percentile of the slowest zoom, ${figure(span)} s`,
      worst < FRAME_MS / 4,
    );
  }
}

/** Runs in the page. Notes when each key went down, when the canvases were drawn, and when the next frame was done. */
function watchKeystrokes() {
  window.keystrokes = [];
  let open;
  const onKey = ({ timeStamp }) => {
    const times = { pressed: timeStamp };
    window.keystrokes.push(times);
    open = times;
    requestAnimationFrame(() => {
      open = undefined;
      scheduler.postTask(() => (times.shown = performance.now()), { priority: "user-blocking" });
    });
  };
  addEventListener("keydown", onKey, true);
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...args) {
    const times = open;
    if (times) queueMicrotask(() => (times.drawn = performance.now()));
    return clearRect.apply(this, args);
  };
}

async function type(page) {
  for (let count = 0; count < KEYSTROKES; count++) {
    await page.keyboard.press(count % 2 ? "Backspace" : String(count % 10));
    await page.waitForTimeout(60);
  }
  return page.evaluate(() => window.keystrokes.splice(0));
}

function reportDelay(name, keystrokes, moment) {
  const delays = keystrokes.map((times) => times[moment] - times.pressed);
  const [typical, slow] = [0.5, 0.95].map((share) => percentile(delays, share));
  report(name, `${figure(typical)} ms, and ${figure(slow)} ms at the 95th percentile`, slow < FRAME_MS);
}

async function measureTyping(page, address, part, rawLine) {
  const lines = Array.from({ length: 66 }, (_, index) => `print "${index * 111}"\n${rawLine}\nwait 10ms`);
  await page.goto(`${address}site/`);
  await page.getByRole("combobox", { name: "Part" }).selectOption(part);
  const editor = page.getByRole("textbox", { name: "Script" });
  await editor.press("ControlOrMeta+a");
  await page.keyboard.insertText(`begin\n${lines.join("\n")}\nprint "1"`);
  await editor.press("ArrowLeft");
  await page.evaluate(watchKeystrokes);
  const keystrokes = await type(page);
  const prompt = keystrokes.filter(({ drawn }) => drawn).length;
  report(
    `${part}: keystrokes in a 200-line script whose picture is in the next frame`,
    `${prompt} of ${KEYSTROKES}`,
    prompt === KEYSTROKES,
  );
  reportDelay("a keystroke, to the canvases drawn", keystrokes, "drawn");
  reportDelay("the same, to the end of that frame", keystrokes, "shown");
  await page.evaluate(() => Object.assign(document.querySelector("segscope-workbench").bench, { setScript() {} }));
  reportDelay("the same for the editor alone, with the script not run", await type(page), "shown");
}

const TYPING = [
  ["BU9799KV", "7C 14 0A BC 9E 4E"],
  ["BU91520KV-M", "42 00 00 00 00 00 00 00 00 00 00 00 C0"],
].map((script) => (page, address) => measureTyping(page, address, ...script));

async function measureRest(page, address) {
  await page.goto(`${address}site/`);
  await page.waitForTimeout(1500);
  const before = await page.evaluate(() => window.activity);
  await page.waitForTimeout(5000);
  const count = (await page.evaluate(() => window.activity)) - before;
  report("a steady page", `${count} paints, frames or timers in 5 s`, count === 0);
}

export async function measure() {
  const site = await serveFolder(join(root, "dist"));
  const browser = await chromium.launch(chromiumOptions());
  for (const part of [measurePainting, ...TYPING, measureRest]) {
    const page = await browser.newPage({ viewport: { width: 1440, height: 1000 }, serviceWorkers: "block" });
    if (part === measureRest) await page.addInitScript(countActivity);
    await part(page, site.address);
    await page.close();
  }
  await browser.close();
  site.close();
}
