// A visitor gets one build, whole, even while the site is being replaced.
import { cpSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashedName } from "../../scripts/build/workers.js";
import { serveFolder } from "../support/browser.js";
import { root, scratch } from "../support/sim.js";
import { Bench, expect, test } from "./fixtures.js";

test.use({ serviceWorkers: "allow" });

/** Turns the site into a second build, whose Python worker says that it is the second. */
function deploy(folder) {
  const old = readdirSync(join(folder, "firmware")).find((name) => /^python-.*\.js$/.test(name));
  const worker = 'throw new Error("the second build");';
  const renamed = { [old]: hashedName("python.js", worker) };
  writeFileSync(join(folder, "firmware", old), worker);
  renameSync(join(folder, "firmware", old), join(folder, "firmware", renamed[old]));
  const scripts = readdirSync(join(folder, "assets")).filter((name) => name.endsWith(".js"));
  for (const name of scripts) renamed[name] = `second-${name}`;
  for (const path of [...scripts.map((name) => join("assets", name)), "index.html"]) {
    const text = readFileSync(join(folder, path), "utf8");
    writeFileSync(
      join(folder, path),
      text.replace(/[\w-]+\.js\b/g, (name) => renamed[name] ?? name),
    );
  }
  for (const name of scripts) renameSync(join(folder, "assets", name), join(folder, "assets", renamed[name]));
}

test("a page that is open during a deploy keeps its own workers, and a reload gets the new ones", async ({ page }) => {
  const folder = scratch();
  cpSync(join(root, "dist/site"), folder, { recursive: true, filter: (path) => !path.includes("clang-") });
  const site = await serveFolder(folder);
  await page.goto(site.address);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  deploy(folder);

  const bench = new Bench(page, site.address);
  const program = page.getByRole("region", { name: "Program" });
  await bench.example("Python: a counter");
  await program.getByRole("button", { name: "Run" }).click();
  await expect(bench.glass).toHaveAccessibleName(/reads \d/);

  // The worker's error is on purpose.
  page.removeAllListeners("pageerror");
  await page.reload();
  // The reloaded page has a Run button already, so a click can come before the chosen example replaces the program.
  await bench.example("Python: a counter");
  await expect(async () => {
    await program.getByRole("button", { name: "Run" }).click({ timeout: 3000 });
    await expect(program).toContainText("the second build", { timeout: 5000 });
  }).toPass({ timeout: 40_000 });
  site.close();
});
