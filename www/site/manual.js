// The manual's theme, search and offline copy. It is a classic script, so that it also runs from disk.
const MAX_FOUND = 12;

try {
  document.documentElement.style.colorScheme = localStorage.getItem("segscope.theme") ?? "";
} catch {
  // Without storage the system's theme is used.
}

/** @type {Promise<string[][]> | undefined} Each section's address, its title, its words, and the words of its heading. */
let sections;

function loadSections() {
  sections ??= new Promise((resolve) => {
    const onload = () => resolve(Object(window).SECTIONS);
    document.head.append(Object.assign(document.createElement("script"), { src: "sections.js", onload }));
  });
  return sections;
}

/** @type {(query: string, list: HTMLElement) => Promise<void>} */
async function search(query, list) {
  const words = query
    .normalize("NFKC")
    .toLowerCase()
    .split(/[\s-]+/)
    .filter(Boolean);
  // A whole word counts more than a part of one, and the whole query more than its words apart.
  const hits = (/** @type {string} */ text) =>
    [...words, words.join(" ")].filter((word) => text.includes(word)).length +
    2 * Number(` ${text} `.includes(` ${words.join(" ")} `));
  const score = (/** @type {string[]} */ [, , text = "", heading = ""]) => 3 * hits(heading) + hits(text);
  const found = (await loadSections())
    .filter(([, , text = ""]) => words.every((word) => text.includes(word)))
    .sort((a, b) => score(b) - score(a))
    .slice(0, MAX_FOUND);
  const items = found.map(([href, textContent]) => {
    const item = document.createElement("li");
    item.append(
      Object.assign(document.createElement("a"), {
        href,
        textContent,
        onclick: () => list.toggleAttribute("hidden", true),
      }),
    );
    return item;
  });
  list.replaceChildren(
    ...(items.length ? items : [Object.assign(document.createElement("li"), { textContent: "Nothing was found." })]),
  );
  list.hidden = words.length === 0;
}

addEventListener("DOMContentLoaded", () => {
  const field = document.querySelector("input");
  const list = document.getElementById("found");
  field?.addEventListener("input", () => list && search(field.value, list));
});
addEventListener("load", () => navigator.serviceWorker?.register("../offline.js").catch(() => {}));
