import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { countActivity, serveFolder } from "../support/browser.js";
import { root } from "../support/sim.js";

export { expect };

/** The workbench, as a user would find their way around it. */
export class Bench {
  constructor(page, address) {
    this.page = page;
    this.address = address;
    this.editor = page.getByRole("textbox", { name: "Script" });
    this.glass = page.locator("segscope-glass canvas");
    this.scope = page.locator("segscope-scope canvas");
    this.log = page.getByRole("list", { name: "Transfers" });
    this.findings = page.getByRole("list", { name: "Findings" });
    this.inspector = page.locator("segscope-inspector");
    this.notice = page.getByRole("status", { name: "Notice" });
    this.clock = page.getByLabel("Simulated time");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  choose(label, option) {
    return this.page.getByRole("combobox", { name: label, exact: true }).selectOption(option);
  }

  example(title) {
    return this.choose("Lessons and examples", title);
  }

  tab(name) {
    return this.page.getByRole("tab", { name, exact: true }).click();
  }

  /** Opens a menu, by the words on its button. */
  menu(name) {
    return this.page.locator("details.menu > summary").filter({ hasText: name }).click();
  }

  /** The text in the editor, with its line ends. */
  async script() {
    await this.editor.waitFor();
    return (await this.editor.locator(".cm-line").allTextContents()).join("\n");
  }

  /** The stored documents, newest first. */
  documents() {
    return this.page.evaluate(() =>
      Object.keys(localStorage)
        .filter((key) => key.startsWith("segscope.document."))
        .map((key) => JSON.parse(localStorage.getItem(key)))
        .sort((a, b) => b.savedAt - a.savedAt),
    );
  }

  async type(script) {
    await this.editor.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(script);
  }

  async paste(text) {
    await this.page.evaluate((content) => navigator.clipboard.writeText(content), text);
    await this.editor.press("ControlOrMeta+a");
    await this.editor.press("ControlOrMeta+v");
  }

  async open(name, content) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.button("Open…").click()]);
    await chooser.setFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async export(label) {
    await this.menu("Export");
    const item = this.page.getByRole("banner").getByRole("button", { name: label, exact: true });
    const [download] = await Promise.all([this.page.waitForEvent("download"), item.click()]);
    return readFileSync(await download.path());
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  reads(text) {
    return expect(this.glass).toHaveAccessibleName(text ? `The glass reads ${text}` : /shows no text/);
  }

  /** The point of the canvas at these coordinates of a glass that is `width` by `height`. */
  async at(x, y, [width, height] = [678, 144]) {
    const box = await this.glass.boundingBox();
    const scale = Math.min(box.width / width, box.height / height);
    return { x: box.width / 2 + scale * (x - width / 2), y: box.height / 2 + scale * (y - height / 2) };
  }

  /** Red, green and blue at a point of the glass. */
  colourAt(point) {
    return this.glass.evaluate(
      (canvas, { x, y }) =>
        [...canvas.getContext("2d").getImageData(x * devicePixelRatio, y * devicePixelRatio, 1, 1).data].slice(0, 3),
      point,
    );
  }

  async isDark(x, y, size) {
    return (await this.colourAt(await this.at(x, y, size)))[1] < 70;
  }
}

/** The middles of the first digit's segments on the `digits` glass. */
export const FIRST_DIGIT = { a: [58, 27], b: [79, 49], g: [54, 72] };

export const test = base.extend({
  // Every test fails on a script error or a request to another host.
  page: async ({ page }, use) => {
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on(
      "request",
      (request) => /^(http:\/\/127\.0\.0\.1|file:|blob:|data:)/.test(request.url()) || faults.push(request.url()),
    );
    await page.addInitScript(countActivity);
    await use(page);
    expect(faults).toEqual([]);
  },
  bench: async ({ page }, use) => {
    const site = await serveFolder(join(root, "dist/site"), "/some/sub/path/");
    await page.goto(site.address);
    await page.getByRole("textbox", { name: "Script" }).waitFor();
    await use(new Bench(page, site.address));
    site.close();
  },
});

/** How many paints, frames and timers the page starts in a third of a second. */
export async function activity(page) {
  const before = await page.evaluate(() => window.activity);
  await page.waitForTimeout(330);
  return (await page.evaluate(() => window.activity)) - before;
}

export async function seriousAxeFindings(page, selector = "html") {
  await page.evaluate(readFileSync(join(root, "node_modules/axe-core/axe.min.js"), "utf8"));
  const { violations } = await page.evaluate((context) => window.axe.run(context), selector);
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
}
