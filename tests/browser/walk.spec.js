// A seeded random walk through two tabs. Each typed line is unique, and must end up in a stored document.
import { seeded } from "../support/random.js";
import { Bench, expect, test } from "./fixtures.js";

const STEPS = 60;
const EXAMPLES = ["Bias", "RAM mapping", "Key scan", "Ghost keys", "Four frames", "Blink"];
const PARTS = ["BU9799KV", "BU91520KV-M", "BU9796AFS"];

test.use({ viewport: { width: 1280, height: 900 }, reducedMotion: "reduce" });

function moves(bench, pick, typed) {
  const { page } = bench;
  const banner = (name) => page.getByRole("banner").getByRole("button", { name, exact: true });
  const ifThere = async (locator) => (await locator.isVisible()) && (await locator.isEnabled()) && locator.click();
  /** Back and Forward never leave the page. */
  const travel = (delta) =>
    page.evaluate(async (step) => {
      if (step < 0 ? navigation.canGoBack : navigation.canGoForward)
        await new Promise((resolve) => {
          addEventListener("popstate", () => setTimeout(resolve, 50), { once: true });
          history.go(step);
        });
    }, delta);
  const type = async () => {
    typed.push(`# typed ${typed.length}.`);
    await bench.editor.press("ControlOrMeta+End");
    await page.keyboard.insertText(`\n${typed.at(-1)}\n`);
  };
  return {
    type,
    typeAgain: type,
    typeOnceMore: type,
    flip: () =>
      page
        .locator("segscope-ram button")
        .nth(pick([0, 5, 10, 30]))
        .click(),
    register: async () => {
      await bench.tab("Registers");
      await page.getByRole("combobox", { name: /^Bias/ }).selectOption(pick(["1/2", "1/3"]));
    },
    key: () => ifThere(bench.button(`Key ${pick([1, 17])}`)),
    part: () => bench.choose("Part", pick(PARTS)),
    lesson: () => bench.example(pick(EXAMPLES)),
    wayBack: () => ifThere(page.getByRole("button", { name: /^← Back/ })),
    undoAndRedo: async () => {
      if (await banner("Undo").isDisabled()) return;
      await banner("Undo").click();
      await banner("Redo").click();
    },
    link: async () => {
      await banner("Share").click();
      await expect(bench.notice).toContainText("Copied a link");
      await page.goto(await bench.clipboard());
      await expect(bench.notice).toContainText("Opened a shared link");
    },
    document: async () => {
      await bench.menu("Documents");
      await bench.button("New script").waitFor();
      await pick([bench.button("New script"), ...(await page.locator("segscope-documents li .item").all())]).click();
    },
    file: async () => {
      await bench.open("file.txt", "begin");
      await expect(bench.notice).toContainText("Opened file.txt");
    },
    back: () => travel(-1),
    forward: () => travel(1),
    reload: () => page.reload(),
  };
}

for (const seed of [1, 2, 3]) {
  test(`walk ${seed} over controls, lessons, links, reloads and two tabs loses no typed line`, {
    tag: "@sweep",
  }, async ({ bench, context }) => {
    test.slow();
    const { pick } = seeded(seed);
    const typed = [];
    const taken = [];
    const tabs = [bench, new Bench(await context.newPage(), bench.address)];
    await tabs[1].page.goto(bench.address);
    for (let step = 0; step < STEPS; step++) {
      const tab = pick(tabs);
      const [name, move] = pick(Object.entries(moves(tab, pick, typed)));
      taken.push(`${tabs.indexOf(tab)}:${name}`);
      await tab.page.bringToFront();
      await tab.editor.waitFor();
      await move();
      await tab.editor.waitFor();
      const scripts = (await tab.documents()).map(({ work }) => work.script).join("\n");
      expect(
        typed.filter((line) => !scripts.includes(line)),
        taken.join(" "),
      ).toEqual([]);
    }
    expect(typed.length).toBeGreaterThan(5);
  });
}
