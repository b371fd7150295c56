// Each recipe of the manual, as a small real site.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "@playwright/test";
import { serveFolder } from "../support/browser.js";
import { examplesIn, RECIPE_FILES } from "../support/manual.js";
import { root, scratch } from "../support/sim.js";

const BLOCK = examplesIn("markdown")[0].code;
/** What Vue, MDX and HTML would each take for their own. */
const AWKWARD = 'begin\n\n# {{ a }} <b> & {c} *d*\n7C 00 0A*2\nexpect text "11"';
const PAGE = `# Example\n\n${BLOCK}\nText between.\n\n\`\`\`segscope\n${AWKWARD}\n\`\`\`\n`;
const tools = join(root, "tests/sites/node_modules");

const SITES = {
  Docusaurus: {
    recipe: ["docusaurus.config.mjs"],
    script: "static",
    page: "docs/index.md",
    build: [join(tools, ".bin/docusaurus"), "build"],
    out: "build",
  },
  VitePress: {
    recipe: [".vitepress/config.mjs"],
    script: "public",
    page: "index.md",
    build: [join(tools, ".bin/vitepress"), "build"],
    out: ".vitepress/dist",
  },
  mdBook: {
    recipe: ["book.toml", "upgrade.js"],
    more: { "src/SUMMARY.md": "- [Example](index.md)\n" },
    page: "src/index.md",
    build: ["mdbook", "build"],
    out: "book",
  },
  MkDocs: { recipe: ["mkdocs.yml"], script: "docs", page: "docs/index.md", build: ["mkdocs", "build"], out: "site" },
  SuperFences: {
    recipe: ["superfences.yml"],
    more: { "mkdocs.yml": RECIPE_FILES["mkdocs.yml"] + RECIPE_FILES["superfences.yml"] },
    script: "docs",
    page: "docs/index.md",
    build: ["mkdocs", "build"],
    out: "site",
  },
  Sphinx: {
    recipe: ["conf.py", "index.rst"],
    script: "_static",
    build: ["sphinx-build", "-W", ".", "out"],
    out: "out",
  },
};

function build({ recipe, script = ".", page, more, build: [command, ...args] }, text) {
  const folder = join(scratch(), "site");
  const files = {
    "package.json": "{}",
    [join(script, "segscope.js")]: readFileSync(join(root, "dist/segscope.js")),
    ...Object.fromEntries(recipe.map((name) => [name, RECIPE_FILES[name]])),
    ...(page && { [page]: text }),
    ...more,
  };
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  // The site finds the tools one folder up, and this package beside itself.
  symlinkSync(tools, join(folder, "../node_modules"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(root, join(folder, "node_modules/segscope"));
  const env = { ...process.env, NO_UPDATE_NOTIFIER: "1" };
  const { status, stdout, stderr } = spawnSync(command, args, { cwd: folder, env, encoding: "utf8" });
  return { folder, status, output: `${stdout}${stderr}` };
}

test("every file of the recipes is built", () => {
  expect(
    Object.values(SITES)
      .flatMap(({ recipe }) => recipe)
      .sort(),
  ).toEqual(Object.keys(RECIPE_FILES).sort());
});

for (const [name, site] of Object.entries(SITES)) {
  const hasPlugin = site.recipe[0].endsWith(".mjs");

  test(`the ${name} recipe gives live examples, with their scripts unharmed`, async ({ browser }) => {
    const { folder, status, output } = build(site, PAGE);
    expect(status, output).toBe(0);
    const server = await serveFolder(join(folder, site.out), "/project/");
    const faults = [];
    const open = async (options) => {
      const page = await (await browser.newContext(options)).newPage();
      // Some themes ask other hosts for fonts and highlighters.
      await page.route(
        (url) => url.hostname !== "127.0.0.1",
        (route) =>
          route.fulfill({ body: route.request().url().endsWith(".js") ? "var hljs = { highlightAll() {} };" : "" }),
      );
      page.on("pageerror", (error) => faults.push(error.message));
      await page.goto(server.address);
      return page;
    };
    const page = await open({});
    const editors = page.getByRole("textbox", { name: "Script" });
    await expect(page.locator("segscope-glass canvas").first()).toHaveAccessibleName("The glass reads 42");
    await expect(editors.first()).toHaveValue(BLOCK.split("\n").slice(2, -2).join("\n"));
    await expect(page.getByText("Emulated BU91510KV-M")).toBeVisible();
    if (site.page) await expect(editors.last()).toHaveValue(AWKWARD);
    await editors.first().fill('begin\nprint "7"');
    await expect(page.locator("segscope-glass canvas").first()).toHaveAccessibleName("The glass reads 7");
    if (hasPlugin)
      await expect((await open({ javaScriptEnabled: false })).getByRole("img", { name: /reading "42"/ })).toBeVisible();
    expect(faults).toEqual([]);
    server.close();
  });

  if (hasPlugin) {
    test(`in ${name} a failed expect fails the build, and names its line`, () => {
      const { status, output } = build(site, PAGE.replace('print "42"', 'print "43"'));
      expect([status, output]).toEqual([1, expect.stringMatching(/index\.md:7: .*"42"/)]);
    });
  }
}

test("in VitePress examples are tabs of a code group, and an element written by hand hydrates", async ({ page }) => {
  const tab = (title, digit) => `\`\`\`segscope [${title}]\nbegin\nprint "${digit}"\n\`\`\`\n`;
  const byHand = '<segscope-lab>\n<pre>begin\nprint "3"</pre>\n</segscope-lab>';
  const text = `::: code-group\n${tab("One", 1)}${tab("Two", 2)}:::\n\n${byHand}\n`;
  const { folder, status, output } = build(SITES.VitePress, text);
  expect(status, output).toBe(0);
  const server = await serveFolder(join(folder, SITES.VitePress.out), "/project/");
  const errors = [];
  page.on("console", (message) => /hydration/i.test(message.text()) && errors.push(message.text()));
  await page.goto(server.address);
  const glass = (digit) => page.getByRole("img", { name: `The glass reads ${digit}` });
  await expect(glass(1)).toBeVisible();
  await page.getByText("Two", { exact: true }).click();
  await expect(glass(2)).toBeVisible();
  await expect(glass(1)).toBeHidden();
  await page.locator("segscope-lab").last().scrollIntoViewIfNeeded();
  await expect(glass(3)).toBeVisible();
  expect(errors).toEqual([]);
  server.close();
});
