import { execFileSync } from "node:child_process";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serveFolder } from "../support/browser.js";
import { examplesIn } from "../support/manual.js";
import { root, scratch } from "../support/sim.js";
import { expect, test } from "./fixtures.js";

let site;
test.beforeAll(async () => {
  site = await serveFolder(join(root, "build/manual"), "/manual/");
});
test.afterAll(() => site.close());

const nameOf = ({ place }) => place.match(/docs\/(.*)\.md/)[1];

for (const name of new Set(examplesIn("segscope").map(nameOf))) {
  test(`every example on the page "${name}" is live, and has its script unharmed`, async ({ page }) => {
    await page.goto(`${site.address}${name}.html`);
    const scripts = await page
      .locator("segscope-lab")
      .evaluateAll((labs) => Promise.all(labs.map((lab) => lab.ready.then(() => lab.textContent))));
    expect(scripts).toEqual(
      examplesIn("segscope")
        .filter((example) => nameOf(example) === name)
        .map(({ code }) => code),
    );
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("an edited example opens in the workbench", async ({ page }) => {
  await page.goto(site.address);
  const link = page.getByRole("link", { name: "Open in the workbench" });
  const before = await link.getAttribute("href");
  await page.getByRole("textbox", { name: "Script" }).fill('begin\nprint "4.2"');
  await expect(link).not.toHaveAttribute("href", before);
  const [workbench] = await Promise.all([page.context().waitForEvent("page"), link.click()]);
  await expect(workbench.getByRole("img", { name: "The glass reads 4.2" })).toBeVisible();
  await expect(workbench.getByRole("combobox", { name: "Glass" })).toHaveValue("datasheet");
});

test("the Sphinx recipe gives a live example", async ({ page }) => {
  const folder = scratch();
  mkdirSync(join(folder, "_static"));
  copyFileSync(join(root, "dist/segscope.js"), join(folder, "_static/segscope.js"));
  writeFileSync(join(folder, "conf.py"), examplesIn("python")[0].code);
  writeFileSync(join(folder, "index.rst"), `Example\n=======\n\n${examplesIn("rst")[0].code}`);
  execFileSync("sphinx-build", ["-q", "-W", folder, join(folder, "out")]);
  await page.goto(pathToFileURL(join(folder, "out/index.html")).href);
  await expect(page.getByRole("img", { name: "The glass reads 42" })).toBeVisible();
});
