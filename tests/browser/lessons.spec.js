import { LESSONS } from "../../www/workbench/lessons.ts";
import { codes, ran } from "../support/sim.js";
import { expect, test } from "./fixtures.js";

for (const { title, part, checkedScript: script, options } of LESSONS) {
  test(`the lesson "${title}" meets its expectations`, async () => {
    expect(script).toMatch(/^expect /m);
    expect(codes(await ran(part, script, options))).not.toContain("expectation-failed");
  });
}

test("a newcomer can walk through every lesson, and undo back to their own script", async ({ bench, page }) => {
  await bench.type('begin\nprint "77"');
  await page.getByText("Take the first lesson").click();
  for (const [index, { title, tryThis }] of LESSONS.entries()) {
    if (index > 0) await bench.button("Next").click();
    await expect(page.getByRole("region", { name: "Lesson text" })).toContainText(
      new RegExp(`${title}[\\s\\S]*${tryThis.slice(0, 10)}`),
    );
    await expect(page.getByText(/expectation-failed|has not run/)).toHaveCount(0);
  }
  await page.reload();
  for (const _ of LESSONS) await page.getByRole("banner").getByRole("button", { name: "Undo" }).click();
  await bench.reads("77");
});
