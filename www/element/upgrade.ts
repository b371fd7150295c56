import { messageOf } from "../package/errors.js";
import { readFence } from "./fence.js";

/** How mdBook and MkDocs mark a block's language, how highlighters and SuperFences do, and how Sphinx does. */
const BLOCKS = "pre > code.language-segscope, .language-segscope pre, pre.segscope, .highlight-segscope pre";

/** A wrong block stays in the page, and is told of once. */
const refused = new WeakSet<Element>();

/** Turns the `segscope` code blocks under `root` into live examples. */
export function upgrade(root: ParentNode = document): void {
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", () => upgrade(root));
    return;
  }
  for (const code of root.querySelectorAll(BLOCKS)) {
    // Two of the selectors can find the same block, and a column of line numbers is a block too.
    if (!root.contains(code) || refused.has(code) || code.closest("segscope-lab, .linenos")) continue;
    const lab = document.createElement("segscope-lab");
    const pre = document.createElement("pre");
    const block = code.closest("div.language-segscope, .highlight-segscope") ?? code.closest("pre");
    const text = (code.querySelector("code") ?? code).cloneNode(true) as Element;
    for (const number of text.querySelectorAll(".linenos")) number.remove();
    try {
      // mdBook makes classes of what follows the language.
      const info = [...code.classList].filter((word) => word.includes("=") || word === "readonly").join(" ");
      const { attributes, script } = readFence(info, text.textContent ?? "");
      for (const [name, value = ""] of Object.entries(attributes)) lab.setAttribute(name, value);
      pre.textContent = script;
      lab.append(pre);
      block?.replaceWith(lab);
    } catch (error) {
      refused.add(code);
      block?.after(
        Object.assign(document.createElement("p"), { role: "alert", textContent: `segscope: ${messageOf(error)}` }),
      );
    }
  }
}

/** Some themes turn the page without loading the script again. */
export function keepUpgrading(): void {
  upgrade();
  const observer = new MutationObserver(() => document.readyState !== "loading" && upgrade());
  observer.observe(document, { childList: true, subtree: true });
}
