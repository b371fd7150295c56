import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { pathToFileURL } from "node:url";
import { findingCodes, refreshTables } from "../../scripts/manual/tables.js";
import { EXAMPLES, examplesIn } from "../support/manual.js";
import { ran, root, scratch } from "../support/sim.js";

test("every example is in a language that some test runs", () => {
  const here = ["segscope", "js", "json", "sh", "rust"];
  const inTheBrowser = ["html", "xml", "markdown"];
  assert.deepEqual(
    EXAMPLES.filter(({ language, attributes }) => !attributes.file && ![...here, ...inTheBrowser].includes(language)),
    [],
  );
});

for (const { place, code, attributes } of examplesIn("segscope")) {
  test(`the script at ${place} meets its expectations`, async () => {
    const part = code.match(/^part (\S+)/m)?.[1] ?? attributes.part ?? "BU9799KV";
    assert.match(code, /^expect /m);
    // A wait for a key request must suit every chip that meets the datasheet.
    for (const corner of code.includes("press") ? ["nominal", "slowest", "fastest"] : ["nominal"]) {
      const options = { oscillator: corner, ...JSON.parse(attributes.options ?? "{}"), glass: attributes.glass };
      const failed = (await ran(part, code, options))
        .diagnostics()
        .filter((found) => found.code === "expectation-failed");
      assert.equal(
        failed.length,
        Number(code.includes("expect finding expectation-failed")),
        `${corner}: ${failed[0]?.message}`,
      );
    }
  });
}

for (const { place, code } of examplesIn("js")) {
  test(`the program at ${place} gives the values in its comments`, async () => {
    const checked = code
      .replace('"segscope"', JSON.stringify(pathToFileURL(join(root, "dist/index.js"))))
      .replace(/"segscope\/(\w+)"/, (_, name) => JSON.stringify(pathToFileURL(join(root, `dist/${name}.js`))))
      .replace(/^(.+); \/\/ (.+)$/gm, "assert.deepEqual($1, $2);");
    assert.match(checked, /assert/);
    await import(`data:text/javascript,${encodeURIComponent(`import assert from "node:assert/strict";${checked}`)}`);
  });
}

for (const { place, code } of examplesIn("json")) {
  test(`the glass at ${place} shows a digit`, async () => {
    assert.equal((await ran("BU9799KV", 'begin\nprint "5"', { glass: JSON.parse(code) })).text(), "5");
  });
}

test("the Rust examples are the file that cargo test and wasm-pack test run", () => {
  const file = readFileSync(join(root, "crate/web/tests/manual.rs"), "utf8");
  const examples = examplesIn("rust").map(({ code }) => code);
  assert.equal(examples.join("\n"), file.replace(/^\/\/!.*\n\n/, ""));
});

// The npm commands are how this very test gets to run.
for (const { place, code } of examplesIn("sh").filter(({ code }) => !code.startsWith("npm "))) {
  test(`the commands at ${place} succeed`, () => {
    const script = code.replaceAll("npx segscope", `"${process.execPath}" "${join(root, "dist/cli.js")}"`);
    assert.match(
      execFileSync("bash", ["-euo", "pipefail", "-c", script], { cwd: scratch(), encoding: "utf8" }),
      /No findings/,
    );
  });
}

test("the generated tables are those of the parts; npm run docs rewrites them", () => {
  assert.deepEqual(refreshTables({ write: false }), []);
});

test("the findings page has every code under its severity, with an example that raises it", async () => {
  const page = readFileSync(join(root, "docs/diagnostics.md"), "utf8");
  const documented = page
    .split(/^## /m)
    .slice(2)
    .flatMap((section) =>
      section
        .split(/^### /m)
        .slice(1)
        .map((entry) => {
          const code = entry.match(/`(.+?)`/)[1];
          assert.ok(entry.includes(`expect finding ${code}\n`) || entry.includes(`// "${code}"`), code);
          return [code, section.match(/\w+/)[0].toLowerCase().slice(0, -1)];
        }),
    );
  assert.deepEqual(documented, findingCodes());
});
