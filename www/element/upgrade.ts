import { messageOf } from "../package/errors.js";
import { readFence } from "./fence.js";

/** How mdBook and MkDocs mark a block's language, how Material for MkDocs does, and how Sphinx does. */
const BLOCKS = "pre > code.language-segscope, .language-segscope pre, pre.segscope, .highlight-segscope pre";

/** Turns the `segscope` code blocks under `root` into live examples. */
export function upgrade(root: ParentNode = document): void {
  if (document.readyState === "loading") {
    document.addEventListener("DOMContentLoaded", () => upgrade(root));
    return;
  }
  for (const code of root.querySelectorAll(BLOCKS)) {
    // Two of the selectors can find the same block, and a column of line numbers is a block too.
    if (!root.contains(code) || code.closest("segscope-lab, .linenos")) continue;
    const [lab, pre] = [document.createElement("segscope-lab"), document.createElement("pre")];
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
      block?.after(
        Object.assign(document.createElement("p"), { role: "alert", textContent: `segscope: ${messageOf(error)}` }),
      );
    }
  }
}
