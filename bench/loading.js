// What a first visit costs: the workbench on a slow line, and a docs page with ten elements.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { contentType } from "../scripts/serve-folder.js";
import { chromiumOptions } from "../scripts/setup/system.js";
import { root } from "../tests/support/sim.js";
import { figure, median, report } from "./figures.js";

const RUNS = 5;
const SLOW_LINE = { offline: false, latency: 150, downloadThroughput: 1.6e6 / 8, uploadThroughput: 750e3 / 8 };
const LAB = (index) =>
  `<segscope-lab part="${index % 2 ? "BU91520KV-M" : "BU9799KV"}"><pre>begin\nprint "${index}"</pre></segscope-lab>`;
const TEN = `<!doctype html><script src="/segscope.js"></script>${Array.from({ length: 10 }, (_, index) => LAB(index)).join("")}`;

/** Serves `dist/` gzipped, as a host would. */
async function serve() {
  const packed = new Map([["/ten.html", gzipSync(TEN)]]);
  const server = createServer(({ url }, response) => {
    try {
      if (!packed.has(url)) packed.set(url, gzipSync(readFileSync(join(root, "dist", url))));
      response.writeHead(200, { "content-type": contentType(url), "content-encoding": "gzip" }).end(packed.get(url));
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { address: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}

/** Runs in the page before its scripts. */
function watch() {
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...args) {
    window.paintedAt ??= performance.now();
    return clearRect.apply(this, args);
  };
  customElements.whenDefined("segscope-editor").then(() => Object.assign(window, { editableAt: performance.now() }));
  window.longTasks = [];
  new PerformanceObserver((list) =>
    window.longTasks.push(...list.getEntries().map(({ duration }) => duration)),
  ).observe({ type: "longtask" });
}

/** Runs in the page. Every file that was asked for by then counts in full. */
function firstLoad() {
  const bytesBy = (time) =>
    [...performance.getEntriesByType("navigation"), ...performance.getEntriesByType("resource")]
      .filter(({ startTime }) => startTime <= time)
      .reduce((sum, { encodedBodySize }) => sum + encodedBodySize, 0);
  return [window.paintedAt, window.editableAt - 1].flatMap((time) => [bytesBy(time) / 1000, time / 1000]);
}

async function inFreshPages(browser, viewport, act) {
  const results = [];
  for (let run = 0; run < RUNS; run++) {
    const page = await browser.newPage({ viewport, serviceWorkers: "block" });
    await page.addInitScript(watch);
    results.push(await act(page));
    await page.close();
  }
  return results;
}

export async function measure() {
  const site = await serve();
  const browser = await chromium.launch(chromiumOptions());
  const loads = await inFreshPages(browser, { width: 1280, height: 720 }, async (page) => {
    const tools = await page.context().newCDPSession(page);
    await tools.send("Network.enable");
    await tools.send("Network.emulateNetworkConditions", SLOW_LINE);
    await tools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    await page.goto(`${site.address}/site/index.html`);
    await page.waitForFunction(() => window.editableAt, undefined, { polling: 500 });
    return page.evaluate(firstLoad);
  });
  const [kilobytes, seconds, ...editable] = [0, 1, 2, 3].map((column) =>
    figure(median(loads.map((load) => load[column]))),
  );
  report("fetched before the workbench's glass is live", `${kilobytes} kB, in ${seconds} s`, kilobytes <= 450);
  report("the same, before its editor is", `${editable[0]} kB, in ${editable[1]} s`, editable[0] <= 450);

  for (const [what, height] of [
    ["as a reader scrolls", 720],
    ["all in view at once", 8000],
  ]) {
    const tasks = await inFreshPages(browser, { width: 900, height }, async (page) => {
      await page.goto(`${site.address}/ten.html`);
      for (let index = 0; index < 10; index++) {
        await page.evaluate((at) => document.querySelectorAll("segscope-lab")[at].scrollIntoView(), index);
        await page.waitForTimeout(250);
      }
      const painted = await page.locator("segscope-scope canvas").count();
      if (painted !== 10) throw new Error(`only ${painted} elements were drawn`);
      return page.evaluate(() => window.longTasks);
    });
    const counts = tasks.map(({ length }) => length);
    const longest = tasks.flat().length ? `; the longest ${Math.max(...tasks.flat())} ms` : "";
    report(
      `ten elements, ${what}`,
      `tasks over 50 ms in each run: ${counts.join(", ")}${longest}`,
      median(counts) === 0,
    );
  }
  await browser.close();
  site.close();
}
