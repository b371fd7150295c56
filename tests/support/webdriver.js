// Playwright drives only its own build of Firefox, so the system's is driven over WebDriver.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";

const CONTROL = "\ue009";

/** Runs in the page: the control or picture, through all shadow roots, that has this name. */
function findByName(name) {
  const within = (root) =>
    [...root.querySelectorAll("*")].flatMap((node) => [node, ...(node.shadowRoot ? within(node.shadowRoot) : [])]);
  const controls = within(document).filter(
    (node) => node.matches("button, canvas, [contenteditable]") && node.checkVisibility(),
  );
  return controls.find((node) => (node.ariaLabel ?? node.textContent) === name);
}

export async function openFirefox() {
  const driver = spawn("geckodriver", ["--host", "127.0.0.1", "--port", "0", "--websocket-port", "0"], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  process.on("exit", () => driver.kill());
  const [greeting] = await once(createInterface(driver.stdout), "line");
  for (const handle of [driver, driver.stdout]) handle.unref();
  let base = `http://${greeting.match(/127\.0\.0\.1:\d+/)[0]}/session`;
  const send = async (path, body, method = "POST") => {
    const { value } = await (
      await fetch(base + path, {
        method,
        headers: { "content-type": "application/json" },
        body: body && JSON.stringify(body),
      })
    ).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  const args = ["-headless", "-width", "1440", "-height", "1100"];
  base += `/${(await send("", { capabilities: { alwaysMatch: { "moz:firefoxOptions": { args } } } })).sessionId}`;
  const evaluate = (act, ...values) => send("/execute/sync", { script: `return (${act})(...arguments)`, args: values });
  const find = async (name) => {
    for (let tries = 0; tries < 600; tries++, await setTimeout(200)) {
      const element = await evaluate(findByName, name);
      if (element) return element;
    }
    throw new Error(`nothing is called "${name}"`);
  };
  const chord = (letter) => {
    const actions = [
      ["keyDown", CONTROL],
      ["keyDown", letter],
      ["keyUp", letter],
      ["keyUp", CONTROL],
    ];
    return send("/actions", {
      actions: [{ type: "key", id: "keys", actions: actions.map(([type, value]) => ({ type, value })) }],
    });
  };
  return {
    find,
    goTo: (url) => send("/url", { url }),
    click: async (name) => send(`/element/${Object.values(await find(name))[0]}/click`, {}),
    /** Through the real clipboard. */
    async paste(name, text) {
      // While the page starts, a field can lose the focus, and then the page's own text would be copied.
      await find(name);
      await evaluate(
        (value) => document.body.appendChild(Object.assign(document.createElement("textarea"), { value })).focus(),
        text,
      );
      for (const letter of "ac") await chord(letter);
      await evaluate(() => document.activeElement.remove());
      await this.click(name);
      for (const letter of "av") await chord(letter);
    },
    close: () => send("", undefined, "DELETE").finally(() => driver.kill()),
  };
}
