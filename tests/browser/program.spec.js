import { once } from "node:events";
import { createServer } from "node:http";
import { example } from "../support/firmware.js";
import { expect, FIRST_DIGIT, seriousAxeFindings, test } from "./fixtures.js";

const KEYPAD = example("keypad.ino")["keypad.ino"];
const SLOW = { timeout: 80_000 };

const card = (page) => page.getByRole("region", { name: "Program", exact: true });
const run = (page) => card(page).getByRole("button", { name: "Run", exact: true }).click();
const code = (page) => page.getByRole("textbox", { name: "Code" });

test("a pasted sketch runs after one question, and answers key 17", async ({ page, bench }) => {
  test.slow();
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await bench.paste(KEYPAD);
  await bench.button("Run it as a program").click();
  await expect(card(page)).toContainText("27 MB");
  expect(fetched.filter((url) => url.includes("firmware/"))).toEqual([]);
  await bench.button("Fetch it and run").click();
  await expect(bench.glass).toHaveAccessibleName("The glass reads --", SLOW);
  await bench.button("Key 17").click();
  await bench.reads("17");
  await expect(page.getByRole("log", { name: "Serial monitor" })).toContainText("key 17");
  expect(await seriousAxeFindings(page)).toEqual([]);

  await page.reload();
  await expect(card(page)).toContainText("not run yet");
  await code(page).press("ControlOrMeta+Home");
  await page.keyboard.insertText('#include "Knob.h"\n');
  await page.route("**/*.bin", (route) => route.abort());
  await run(page);
  await expect(page.getByRole("list", { name: "Problems" })).toContainText(
    "sketch.ino:1 'Knob.h' file not found",
    SLOW,
  );
  await expect(page.locator(".cm-lint-marker-error")).toHaveCount(1);
  await bench.button("Add a stub: Knob.h").click();
  await run(page);
  await expect(bench.glass).toHaveAccessibleName("The glass reads --", SLOW);
});

test("keys reach Python, and a stopped run can be scrubbed", async ({ page, bench }) => {
  await bench.example("Python: a keypad");
  await run(page);
  await bench.reads("--");
  for (const key of [17, 30, 4]) {
    await bench.button(`Key ${key}`).click();
    await bench.reads(String(key).padStart(2, "0"));
  }
  await bench.button("Stop").click();
  await bench.button("Back to the start").click();
  await bench.reads("");
});

test("a running program can be paused, stepped through and resumed", async ({ page, bench }) => {
  await bench.example("Python: a counter");
  await run(page);
  await expect(bench.glass).toHaveAccessibleName(/reads 000[1-9]/);
  await card(page).getByRole("button", { name: "Pause" }).click();
  const monitor = page.getByRole("log", { name: "Serial monitor" });
  await page.waitForTimeout(500);
  const printed = await monitor.textContent();
  await bench.button("Back to the start").click();
  await bench.reads("");
  await page.waitForTimeout(600);
  expect(await monitor.textContent()).toBe(printed);
  await bench.button("Resume").click();
  await expect(monitor).not.toHaveText(printed);
  await expect(bench.glass).toHaveAccessibleName(/reads 00\d\d/);
});

test("one click each wires a pin, adds a device and gives an input, and findings hide no output", async ({
  page,
  bench,
}) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  const program = `import time
from machine import I2C, Pin
bus = I2C(1, scl=Pin(3), sda=Pin(2))
print("starting")
while not probe(0x68): time.sleep(0.1)
while Pin(9, Pin.IN, Pin.PULL_UP).value(): time.sleep(0.01)
print("got", input())
bus.writeto(0x3E, b"\\xc8\\x00\\x0a" + bytes(7))`;
  const probe = "def probe(address):\n  try: return bus.readfrom(address, 1)\n  except OSError: pass\n";
  await bench.open("main.py", probe + program);
  await page.getByText("Board and pin map").click();
  await page.getByLabel("SDA", { exact: true }).fill("6");
  await page.getByText("Board and pin map").click();
  await run(page);
  await expect(card(page)).toContainText("no-traffic");
  const monitor = page.getByRole("log", { name: "Serial monitor" });
  await expect(monitor).toBeInViewport({ ratio: 1 });
  expect(await seriousAxeFindings(page)).toEqual([]);
  await bench.button("Wire SDA to pin 2").click();
  await expect(card(page)).toContainText("missing-device");
  await bench.button("Add a device at 0x68").click();
  await bench.button("Set pin 9 low").click();
  await page.getByLabel("Serial input").fill("é1");
  await page.keyboard.press("Enter");
  await expect(monitor).toContainText("got é1");
  await bench.reads("1");
  await expect(card(page)).toContainText("No findings");
  await expect(card(page)).toContainText("Raspberry Pi Pico");
});

test("a segment shows its line, and a line what it sent", async ({ page, bench }) => {
  await bench.example("Python: a counter");
  await run(page);
  await expect(bench.glass).toHaveAccessibleName(/reads 00\d\d/);
  await bench.button("Stop").click();
  await bench.glass.hover({ position: await bench.at(...FIRST_DIGIT.a) });
  await expect(bench.inspector).toContainText("counter.py:11");
  await expect(page.locator(".marked-line")).toContainText('b"\\x00" + digits');
  await page.getByText("# display on").hover();
  await expect(bench.log.locator("li.marked")).toContainText("MODESET");
});

test("the AVR examples run", async ({ page, bench }) => {
  for (const title of ["AVR binary: 2-wire", "AVR binary: 3-wire"]) {
    await bench.example(title);
    await bench.reads("");
    await run(page);
    await bench.reads("328P");
  }
});

test("Stop ends a program that never yields, and an exception keeps the run", async ({ page, bench }) => {
  const shows =
    'import machine, time\nmachine.I2C(0).writeto(0x3E, b"\\xc8\\x00\\x0a" + bytes(7))\nfor _ in range(9): time.sleep(0.01)\n';
  await bench.open("main.py", `${shows}min(max(range(1 << 29)) for _ in range(999))`);
  await run(page);
  await bench.reads("1");
  await bench.button("Stop").click();
  await expect(card(page)).toContainText("stopped");
  await code(page).press("ControlOrMeta+a");
  await page.keyboard.insertText(`${shows}1 / 0`);
  await run(page);
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("main.py:4 ZeroDivisionError");
  await bench.reads("1");
});

test("a shared program waits for Run, and then reaches neither the network nor the page", async ({ page, bench }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const attempts = [
    `js.fetch("http://127.0.0.1:${server.address().port}/")`,
    "js.XMLHttpRequest",
    "js.postMessage",
    "js.indexedDB",
    "js.caches",
    "js.call.constructor",
  ];
  const program = `import js\nfor attempt in ${JSON.stringify(attempts)}:\n  try: print(eval(attempt))\n  except AttributeError: print("no", end=" ")\n`;
  await bench.open("main.py", program);
  await page.getByText("Board and pin map").click();
  await page.getByLabel("SDA", { exact: true }).fill("PA4");
  await bench.button("Share").click();
  await expect(bench.notice).toContainText("Copied");
  const link = await bench.clipboard();
  expect(link).toContain("#v2=");
  await page.goBack();

  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  await page.goto(link);
  await expect(card(page)).toContainText("SDA PA4");
  await expect(card(page)).toContainText("not run yet");
  expect(workers).toEqual([]);
  await run(page);
  await expect(page.getByRole("log", { name: "Serial monitor" })).toHaveText("no ".repeat(attempts.length));
  server.close();
  expect(requests).toBe(0);
});

test("a site without the compiler says how to add it", async ({ page, bench }) => {
  await page.context().route("**/manifest.json", (route) => route.fulfill({ status: 404 }));
  await bench.example("Arduino: a counter");
  await run(page);
  await bench.button("Fetch it and run").click();
  await expect(page.getByRole("list", { name: "Problems" })).toContainText("npm install @yowasp/clang@");
});
