import { expect, seriousAxeFindings, test } from "./fixtures.js";

test("a cause folds its symptoms, shows its fix on a glass, and applies it with Undo", async ({ bench, page }) => {
  const script = "begin\n7C 80 DE D6 F6 8A  # four digits\n7C F0";
  await bench.type(script);
  await expect(bench.findings.getByRole("listitem")).toHaveCount(1);
  await expect(bench.findings).toContainText("ADSET was sent as 80, not 00");
  await bench.findings.getByText(/symptoms? of this mistake/).click();
  await expect(bench.findings.getByText("undocumented-command").first()).toBeVisible();

  await bench.button("Try the fix").click();
  await expect(page.getByRole("img", { name: "With the fix, the glass reads 9567" })).toBeVisible();
  await bench.reads("");
  expect(await seriousAxeFindings(page)).toEqual([]);

  await bench.button("Apply it to the script").click();
  await bench.reads("9567");
  expect(await bench.script()).toBe(script.replace("7C 80", "7C 00"));
  await bench.notice.getByRole("button", { name: "Undo" }).click();
  expect(await bench.script()).toBe(script);
});

test("a fix is applied to several lines, and adds a missing frame", async ({ bench }) => {
  for (const [script, repaired] of [
    ["7C BC F2\n7C EA C8 00 0A BC 00*23", "7C EA BC F2\n7C C8 00 0A BC 00*23"],
    ["part LC75853N\n42 00*7\n42 00*6 80", "part LC75853N\n42 00*7\n42 00*6 80 ; 42 00*6 40"],
    ["part LC75823\nmsb 41 00*19 10", "part LC75823\n41 00*19 10"],
    ["part LC75823\n| 41 00*19 10", "part LC75823\n41 00*19 10"],
  ]) {
    await bench.type(script);
    await bench.button("Try the fix").click();
    await bench.button("Apply it to the script").click();
    await expect.poll(() => bench.script()).toBe(repaired);
    await expect(bench.findings).toBeHidden();
  }
});

test("traffic for another part is named, and one click changes the part", async ({ bench, page }) => {
  await bench.type("part BU91520KV-M\n42 00*7 ; 42 00*6 80 ; 42 00*6 40");
  await bench.button("Use the LC75853N").click();
  await expect.poll(() => bench.script()).toContain("part LC75853N");
  await expect(page.getByText("No findings")).toBeVisible();
});

test("the verdict on a 3-wire part says that its layout is reconstructed", async ({ bench, page }) => {
  await bench.type("part BU91510KV-M\nbegin");
  await expect(page.locator("segscope-source").getByText(/frame is reconstructed/)).toBeVisible();
});

test("the car radio example shows its station, and every panel takes Sanyo's parts", async ({ bench, page }) => {
  await bench.example("A car radio (LC75853N)");
  await bench.reads("1   87.9");
  for (const part of ["LC75853N", "LC75854", "LC75823"]) {
    await bench.choose("Part", part);
    await bench.type(`part ${part}\nbegin\nprint "42"`);
    for (const tab of await page.getByRole("tab").all()) await tab.click();
    await bench.reads("42");
  }
});
