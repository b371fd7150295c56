import { runFirmware } from "../../dist/firmware.js";
import { LESSONS } from "../../www/workbench/library/lessons.ts";
import { codes, ran } from "../support/sim.js";
import { expect, test } from "./fixtures.js";

/** These two are about one rate of the oscillator. */
const TIMED = ["Blink", "Tolerance"];

for (const { title, part, checkedScript: script, options, program } of LESSONS) {
  test(`the lesson "${title}" meets its expectations, on a slow chip and a fast one too`, async () => {
    expect(script).toMatch(/^expect /m);
    for (const corner of TIMED.includes(title) ? [{}] : [{}, { oscillator: "slowest" }, { oscillator: "fastest" }]) {
      const sim = await ran(part, program ? "" : script, { ...options, ...corner });
      if (program) await runFirmware(sim, { ...program, script, seconds: 0.1 });
      expect(codes(sim)).not.toContain("expectation-failed");
    }
  });
}

test("a newcomer can walk through every lesson, and go back to their own script", async ({ bench, page }) => {
  await page.getByText("Take the first lesson").click();
  await bench.button("← Back to the start").click();
  await bench.type('begin\nprint "77"');
  await bench.example(LESSONS[0].title);
  for (const [index, { title, tryThis }] of LESSONS.entries()) {
    if (index > 0) await bench.button("Next").click();
    await expect(page.getByRole("region", { name: "Lesson text" })).toContainText(
      new RegExp(`${title}[\\s\\S]*${tryThis.slice(0, 10)}`),
    );
    await expect(page.getByText(/expectation-failed|has not run/)).toHaveCount(0);
  }
  await page.reload();
  await bench.button("← Back to My script").click();
  await bench.reads("77");
});

test("the lessons on firmware and glass do what they say to try", async ({ bench, page }) => {
  await bench.example("Your own firmware");
  await page.getByRole("region", { name: "Program" }).getByRole("button", { name: "Run" }).click();
  await bench.reads("42");
  await bench.button("Next").click();
  await bench.button("Open the pin table").click();
  await bench.button("Use this glass").click();
  await expect(page.getByRole("combobox", { name: "Glass" })).toHaveValue("own");
  await bench.reads("4.2");
});
