// What no formatter or linter of ours looks at.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { createLinter } from "actionlint";
import { root } from "../support/sim.js";

const read = (...path) => readFileSync(join(root, ...path), "utf8");

test("actionlint finds nothing in the workflows, and would find a mistake", async () => {
  const lint = async (text) => (await createLinter())(text, "workflow.yml").map(({ message }) => message);
  for (const name of readdirSync(join(root, ".github/workflows")))
    assert.deepEqual(await lint(read(".github/workflows", name)), [], name);
  assert.notDeepEqual(await lint(read(".github/workflows/test.yml").replace("runs-on", "run-on")), []);
});

test("no line of markup is over 120 columns, since the formatter leaves templates alone", () => {
  const long = readdirSync(join(root, "www"), { recursive: true })
    .filter((name) => name.endsWith(".ts") && !name.startsWith("generated") && /\b(html|svg)`/.test(read("www", name)))
    .flatMap((name) =>
      read("www", name)
        .split("\n")
        .flatMap((line, index) => (line.length > 120 ? `${name}:${index + 1}` : [])),
    );
  assert.deepEqual(long, []);
});
