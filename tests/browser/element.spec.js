import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serveFolder } from "../support/browser.js";
import { examplesIn } from "../support/manual.js";
import { root, scratch } from "../support/sim.js";
import { activity, expect, seriousAxeFindings, test } from "./fixtures.js";

const TAG = '<script src="segscope.js"></script>';
const lab = (text, attributes = "") => `<segscope-lab ${attributes}>\n  begin\n  print "${text}"\n</segscope-lab>`;
const policy = (sources) =>
  `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${sources}">`;

function siteWith(body) {
  const folder = scratch();
  copyFileSync(join(root, "dist/segscope.js"), join(folder, "segscope.js"));
  writeFileSync(join(folder, "index.html"), `<!doctype html><html lang="en"><title>Example</title>${body}`);
  return folder;
}

const openFile = (page, body) => page.goto(pathToFileURL(join(siteWith(body), "index.html")).href);
const texts = (page) =>
  page
    .locator("segscope-lab")
    .evaluateAll((labs) => Promise.all(labs.map(async (one) => (await one.ready).text().trim())));
const glass = (page, text) => page.getByRole("img", { name: `The glass reads ${text}`, exact: true });

for (const { place, code } of examplesIn("html")) {
  test(`the page at ${place} works from file://`, async ({ page }) => {
    await openFile(page, code);
    await expect(glass(page, code.match(/print "(.*)"/)?.[1] ?? "9.799")).toBeVisible();
  });
}

test("it works under a policy that allows only the script and wasm, and explains one that forbids wasm", async ({
  page,
}) => {
  const body = TAG + lab("42", 'part="BU91520KV" panels="glass waveforms editor keys log registers" workbench="/w/"');
  const [allowing, forbidding] = await Promise.all(
    ["'self' 'wasm-unsafe-eval'", "'self'"].map((sources) => serveFolder(siteWith(policy(sources) + body))),
  );
  const refusals = [];
  page.on(
    "console",
    (message) =>
      /Content Security/.test(message.text()) && !/favicon/.test(message.text()) && refusals.push(message.text()),
  );
  await page.goto(allowing.address);
  await expect(glass(page, "42")).toBeVisible();
  await expect(page.locator(".bezel")).toHaveCSS("padding", "8px");
  await expect(page.getByRole("link")).toBeVisible();
  expect(refusals).toEqual([]);
  await page.goto(forbidding.address);
  await expect(page.getByRole("alert")).toContainText("add 'wasm-unsafe-eval'");
  for (const site of [allowing, forbidding]) site.close();
});

test("ten on a page are all ready, on screen or not, with the script included twice", async ({ page }) => {
  const numbers = Array.from({ length: 10 }, (_, index) => String(index));
  await openFile(page, TAG + numbers.map((text) => lab(text)).join("") + TAG);
  expect(await texts(page)).toEqual(numbers);
});

test("it can be added, moved, removed and added again, and frees its simulator when removed", async ({ page }) => {
  await openFile(page, `${TAG}<div></div>`);
  const results = await page.evaluate(async (markup) => {
    document.body.insertAdjacentHTML("beforeend", markup);
    const element = document.querySelector("segscope-lab");
    const first = await element.ready;
    const read = () =>
      Promise.resolve()
        .then(() => first.text().trim())
        .catch((error) => error.message);
    document.querySelector("div").append(element);
    const afterMove = await read();
    element.remove();
    const afterRemoval = await read();
    document.body.append(element);
    return [afterMove, afterRemoval, (await element.ready).text().trim()];
  }, lab("42"));
  expect(results).toEqual(["42", expect.stringContaining("disposed"), "42"]);
  await expect(glass(page, "42")).toBeVisible();
});

test("it paints a blink only while on screen, and a steady picture not at all", async ({ page }) => {
  await openFile(
    page,
    `${TAG}${lab("1")}<div style="height: 3000px"></div><segscope-lab>begin blink=2 allOn=on</segscope-lab>`,
  );
  await texts(page);
  await expect.poll(() => activity(page)).toBe(0);
  await page.locator("segscope-lab").last().scrollIntoViewIfNeeded();
  await expect.poll(() => activity(page)).toBeGreaterThan(3);
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(() => activity(page)).toBe(0);
});

test("a reader can edit and reset, calls on the simulator show, and events tell the page", async ({ page }) => {
  const listen =
    '<script>events = []; for (const name of ["ready", "change", "error"]) addEventListener("segscope-" + name, () => events.push(name))</script>';
  await openFile(page, listen + TAG + lab("1"));
  const editor = page.getByRole("textbox", { name: "Script" });
  await expect(editor).toHaveValue('begin\nprint "1"');
  await editor.fill('begin\nprint "2"');
  expect(await texts(page)).toEqual(["2"]);
  await editor.fill("begin\nprint <b>");
  await expect(page.getByRole("alert")).toContainText('line 2: character 1 of the glass cannot show "<"');
  await expect(glass(page, "2")).toBeVisible();
  await page.getByRole("button", { name: "Reset" }).click();
  await expect(glass(page, "1")).toBeVisible();
  await page.locator("segscope-lab").evaluate(async (element) => (await element.ready).driver.print("3"));
  await expect(glass(page, "3")).toBeVisible();
  expect(await page.evaluate(() => window.events.join())).toMatch(/^ready,.*error,ready,change$/);
});

test("attributes choose the part, options, signals and panels, and whether it can be edited", async ({ page }) => {
  await openFile(
    page,
    TAG +
      lab(
        "8",
        `part="BU91520KV" options='{"vdd": 3.3}' signals="SCE, SDO" panels="waveforms editor registers" readonly`,
      ),
  );
  await expect(page.getByRole("img")).toHaveAccessibleName(/Waveforms of SCE, SDO over/);
  await expect(page.getByRole("textbox", { name: "Script" })).not.toBeEditable();
  await expect(page.getByRole("combobox", { name: /Bias/ })).toBeDisabled();
  await expect(page.getByText("bit in a frame is reconstructed")).toBeVisible();
  expect(await page.locator("segscope-lab").evaluate(async (element) => (await element.ready).state().driveVolts)).toBe(
    3.3,
  );
  await page.locator("segscope-lab").evaluate((element) => element.setAttribute("panels", "keys"));
  await page.getByRole("button", { name: "Key 17" }).click();
  expect(
    await page.locator("segscope-lab").evaluate(async (element) => (await element.ready).driver.readKeys().keys),
  ).toEqual([17]);
});

test("each kind of failure is explained inside the element, and rejects ready", async ({ page }) => {
  const cases = {
    'part="X"': /unknown part "X"/,
    'glass="big"': /one of digits/,
    'options="{"': /options attribute/,
    'panels="scope"': /no panel "scope"/,
    'signals="Q"': /signals attribute/,
    'workbench="javascript:1"': /web address/,
  };
  await openFile(
    page,
    TAG +
      Object.keys(cases)
        .map((attributes) => lab("1", attributes))
        .join(""),
  );
  await expect(page.getByRole("alert")).toHaveText(Object.values(cases));
  await expect(texts(page)).rejects.toThrow(/unknown part/);
});

test("its arrow keys do not reach the page", async ({ page }) => {
  await openFile(
    page,
    `${TAG}${lab("1", 'part="BU91520KV"')}<script>heard = 0; addEventListener("keydown", () => heard++)</script>`,
  );
  for (const target of [
    page.getByRole("textbox"),
    page.getByRole("button", { name: "Key 1", exact: true }),
    page.getByRole("img", { name: /Waveforms/ }),
  ])
    await target.press("ArrowRight");
  expect(await page.evaluate(() => window.heard)).toBe(0);
});

test("it follows the page's mode and custom properties, with nothing serious for axe", async ({ page }) => {
  await openFile(
    page,
    `${TAG}<style>.night { background: #111; color: #eee }</style><body>${lab("1", 'part="BU91520KV" panels="glass waveforms editor keys log registers"')}`,
  );
  const background = () =>
    page
      .locator("segscope-scope canvas")
      .evaluate((canvas) => canvas.getContext("2d").getImageData(1, 1, 1, 1).data[0]);
  await expect.poll(background).toBe(255);
  expect(await seriousAxeFindings(page, "segscope-lab")).toEqual([]);
  await page.evaluate(() => document.body.classList.add("night"));
  await expect.poll(background).toBe(0x17);
  expect(await seriousAxeFindings(page, "segscope-lab")).toEqual([]);
  await page.evaluate(() => document.body.style.setProperty("--segscope-background", "#320000"));
  await expect.poll(background).toBe(0x32);
});

test.describe("at a device pixel ratio of 2", () => {
  test.use({ deviceScaleFactor: 2 });

  test("drawGlass sharpens a bare canvas without growing it, and takes an OffscreenCanvas", async ({ page }) => {
    await openFile(page, `${TAG}<canvas width="400" height="100"></canvas>`);
    const sizes = await page.evaluate(async () => {
      const sim = await window.segscope.createSimulator("BU9799KV");
      const canvas = document.querySelector("canvas");
      const offscreen = new OffscreenCanvas(300, 200);
      for (let count = 0; count < 3; count++) sim.drawGlass(canvas);
      sim.drawWaveforms(offscreen, { signals: ["SCL"], from: 0, to: 1 });
      const refusal = await sim.loadCapture("7C").catch((error) => error.message);
      return [
        canvas.width,
        canvas.height,
        canvas.clientWidth,
        offscreen.getContext("2d").getImageData(299, 199, 1, 1).data[3],
        refusal,
      ];
    });
    expect(sizes).toEqual([800, 200, 400, 255, expect.stringContaining("leaves out capture import")]);
  });
});

test("one that is off screen runs nothing, and shows its own children, until it is needed", async ({ page }) => {
  await page.addInitScript(() => {
    const { compile } = WebAssembly;
    WebAssembly.compile = (bytes) => Object.assign(window, { hasCompiled: true }) && compile(bytes);
  });
  const far = (text) =>
    `<div style="height: 3000px"></div><segscope-lab><p>A picture</p><pre>begin\nprint "${text}"</pre></segscope-lab>`;
  await openFile(page, TAG + far(1) + far(2));
  await page.waitForTimeout(500);
  expect(await page.evaluate(() => window.hasCompiled)).toBeUndefined();
  await page.getByText("A picture").first().scrollIntoViewIfNeeded();
  await expect(glass(page, "1")).toBeVisible();
  await expect(page.getByText("A picture").first()).toBeHidden();
  await expect(page.getByText("A picture").last()).toBeVisible();
  const heard = page
    .locator("segscope-lab")
    .last()
    .evaluate(
      (it) =>
        new Promise((resolve) =>
          it.addEventListener("segscope-ready", ({ detail }) => resolve(detail.simulator.text().trim())),
        ),
    );
  expect(await heard).toBe("2");
});

test("a script that a Markdown tool has mangled is refused, and one that is whole is not", async ({ page }) => {
  const mangled = [
    ' begin # start print "42" ',
    "7C EA # reset 7C 00 0A BC # digits 7C C8",
    " # a title begin ",
    " 7C EA 7C 00 0A 7C C8 ",
    'begin print "42"',
    " begin # go clock off ",
    " 7C EA C8 # on 01111100 00000000 11111111 ",
    " 7C EA C8 # on 7E 00 FF ",
    "7C EA # reset and clear 7C 00 00",
    "<h1>reset</h1><p>7C EA</p>",
    "<p>7C 00 00<em>25\n7C 00 00</em>2</p>",
  ];
  const whole = [
    "7C EA C8 00 0A  # reset, then wait for the display",
    "7C EA ; 7C C8 00 7C 0A",
    " 7C EA ; 7C C8 ",
    "7C EA C8 # try 7C C0",
    'begin # now try print "42"',
    "begin # then wait 20ms",
    " 7C EA C8 # 7C is the address ",
    " begin # the glass is clear ",
    "expect pin SCL high # print nothing",
    '<p>begin</p><p>print "1"</p>',
    '<pre>begin<br>print "1"</pre>',
    "<pre>7C C8 # not 7C C0</pre>",
  ];
  await openFile(page, TAG + [...mangled, ...whole].map((text) => `<segscope-lab>${text}</segscope-lab>`).join(""));
  const outcomes = await page.locator("segscope-lab").evaluateAll((labs) =>
    Promise.all(
      labs.map((one) =>
        one.ready.then(
          () => "ran",
          ({ message }) => message,
        ),
      ),
    ),
  );
  expect(outcomes).toEqual([...mangled.map(() => expect.stringContaining("<pre>")), ...whole.map(() => "ran")]);
});

test("it takes its script and its glass from files, and names one that is missing", async ({ page }) => {
  const folder = siteWith(
    `${TAG}<segscope-lab src="a.txt" glass="g.json"></segscope-lab><segscope-lab src="no.txt"></segscope-lab>`,
  );
  writeFileSync(join(folder, "a.txt"), '\ufeffbegin\r\nprint "5"\r\n', "utf16le");
  writeFileSync(join(folder, "g.json"), examplesIn("json")[0].code);
  const site = await serveFolder(folder);
  await page.goto(site.address);
  await expect(glass(page, "5")).toBeVisible();
  expect(
    await page
      .locator("segscope-lab")
      .first()
      .evaluate(async (it) => (await it.ready).text()),
  ).toBe("5");
  await expect(page.getByRole("alert")).toContainText("no.txt could not be loaded: status 404");
  site.close();
});

test("its RAM, byte and pinout panels work, and fit a phone", async ({ page }) => {
  await page.setViewportSize({ width: 340, height: 1400 });
  await openFile(page, TAG + lab("1", 'panels="glass ram byte pinout"'));
  await page.getByRole("button", { name: "SEG0 COM0" }).click();
  await expect(glass(page, "7")).toBeVisible();
  await page.getByLabel("Byte").fill("FE");
  await page.getByRole("button", { name: "Send 7C FE" }).click();
  await expect(page.getByRole("img", { name: /The glass reads 8\.8\./ })).toBeVisible();
  await page.getByLabel("Find a pin").fill("28");
  await expect(page.getByText("SEG17 is pin 28")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
  expect(await seriousAxeFindings(page, "segscope-lab")).toEqual([]);
});

test("code blocks are upgraded only on request, and a wrong attribute leaves its block", async ({ page }) => {
  const block = (text, classes = "") => `<pre><code class="language-segscope ${classes}">${text}</code></pre>`;
  await openFile(page, TAG + block('begin\nprint "1"', "part=BU91510KV") + block("# segscope glas=radio\nbegin"));
  await expect(page.locator("segscope-lab")).toHaveCount(0);
  await page.evaluate(() => window.segscope.upgrade());
  await expect(page.getByText("Emulated BU91510KV-M")).toBeVisible();
  await expect(page.getByRole("alert")).toContainText('there is no attribute "glas"');
  await expect(page.getByText("glas=radio")).toBeVisible();
});

test("with data-upgrade, blocks that come later are upgraded too, and a wrong one is told of once", async ({
  page,
}) => {
  const block = (text) => `<pre class="segscope"><code>${text}</code></pre>`;
  await openFile(page, TAG.replace("<script", "<script data-upgrade") + block("# segscope glas=radio\nbegin"));
  await page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), block('begin\nprint "5"'));
  await expect(page.getByRole("img", { name: "The glass reads 5" })).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(1);
});

test("one that has run off screen is painted for print", async ({ page }) => {
  await openFile(page, `${TAG}<div style="height: 3000px"></div>${lab("1")}`);
  await texts(page);
  const hasInk = (canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
  expect(await page.locator("segscope-scope canvas").evaluate(hasInk)).toBe(false);
  await page.pdf();
  expect(await page.locator("segscope-scope canvas").evaluate(hasInk)).toBe(true);
});
