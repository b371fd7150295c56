import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { serveFolder } from "../support/browser.js";
import { examplesIn } from "../support/manual.js";
import { root } from "../support/sim.js";
import { Bench, expect, seriousAxeFindings, test } from "./fixtures.js";

let site;
test.beforeAll(async () => {
  site = await serveFolder(join(root, "dist/site"), "/any/path/");
});
test.afterAll(() => site.close());

const nameOf = ({ place }) => place.match(/docs\/(.*)\.md/)[1];

for (const name of new Set(examplesIn("segscope").map(nameOf))) {
  test(`every example on the page "${name}" is live, and has its script unharmed`, async ({ page }) => {
    await page.goto(`${site.address}manual/${name}.html`);
    const scripts = await page
      .locator("segscope-lab")
      .evaluateAll((labs) => Promise.all(labs.map((lab) => lab.ready.then(() => `${lab.getAttribute("script")}\n`))));
    expect(scripts).toEqual(
      examplesIn("segscope")
        .filter((example) => nameOf(example) === name)
        .map(({ code }) => code),
    );
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("an edited example opens in the workbench", async ({ page }) => {
  await page.goto(`${site.address}manual/`);
  const link = page.getByRole("link", { name: "Open in the workbench" });
  const before = await link.getAttribute("href");
  await page.getByRole("textbox", { name: "Script" }).fill('begin\nprint "4.2"');
  await expect(link).not.toHaveAttribute("href", before);
  const [workbench] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  await expect(workbench.getByRole("img", { name: "The glass reads 4.2" })).toBeVisible();
  await expect(workbench.getByRole("combobox", { name: "Glass" })).toHaveValue("datasheet");
});

test("the manual can be searched, fits a phone, and has nothing serious for axe", async ({ page }) => {
  await page.setViewportSize({ width: 390, height: 740 });
  await page.goto(`${site.address}manual/`);
  await page.getByRole("searchbox").fill("logic-level");
  await page.getByRole("link", { name: "Findings: logic-level" }).click();
  await expect(page.getByRole("heading", { name: "logic-level" })).toBeInViewport();
  for (const name of ["try-a-datasheet", "parts"]) {
    await page.goto(`${site.address}manual/${name}.html`);
    await page.locator("segscope-lab").first().scrollIntoViewIfNeeded();
    await page.getByRole("group", { name: "segscope example" }).first().waitFor();
    expect([await page.evaluate(() => document.documentElement.scrollWidth), await seriousAxeFindings(page)]).toEqual([
      390,
      [],
    ]);
  }
});

test("from disk the workbench says how to serve it, and the manual runs", async ({ page }) => {
  await page.goto(pathToFileURL(join(root, "dist/site/index.html")).href);
  await expect(page.getByText("npx segscope serve")).toBeVisible();
  await page.getByRole("link", { name: "Read the manual" }).click();
  await expect(page.getByRole("img", { name: "The glass reads 9.799" })).toBeVisible();
});

test("the first picture needs under 300 kB, and what is typed or pasted before the rest has come is not lost", async ({
  page,
}) => {
  const first = [...readFileSync(join(root, "dist/site/index.html"), "utf8").matchAll(/"\.\/(assets\/[^"]+)"/g)].map(
    ([, name]) => name,
  );
  expect(
    first.reduce((sum, name) => sum + gzipSync(readFileSync(join(root, "dist/site", name))).length, 0),
  ).toBeLessThan(300_000);
  const gates = { js: gate(), wasm: gate() };
  await page.route("**/assets/*", async (route) => {
    const url = route.request().url();
    if (!first.some((name) => url.endsWith(name))) await gates[url.split(".").at(-1)].promise;
    await route.continue();
  });
  await page.goto(site.address, { waitUntil: "commit" });
  const bench = new Bench(page, site.address);
  await bench.reads("123.45");
  gates.js.resolve();
  await bench.type('begin\nprint "5"');
  await bench.reads("5");
  await bench.paste("byte d[] = {0x48, 0xBC};");
  gates.wasm.resolve();
  await bench.reads("2");
});

function gate() {
  let resolve;
  return { promise: new Promise((it) => (resolve = it)), resolve };
}

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after a first visit the workbench, a program, a paste and the manual work with no server", async ({ page }) => {
    const own = await serveFolder(join(root, "dist/site"), "/off/line/");
    await page.goto(own.address);
    await page.evaluate(() => navigator.serviceWorker.ready.then(() => {}));
    own.close();
    await page.goto("about:blank");
    await page.goto(own.address);
    const bench = new Bench(page, own.address);
    await bench.paste("byte d[] = {0x48, 0xBC};");
    await bench.reads("2");
    await bench.example("Your own firmware");
    await page.getByRole("region", { name: "Program" }).getByRole("button", { name: "Run" }).click();
    await bench.reads("42");
    await page.goto(`${own.address}manual/script.html`);
    await bench.reads("87.9");
  });
});
