// The manual's theme, search and offline copy. It is a classic script, so that it also runs from disk.
const MAX_FOUND = 12;

try {
  document.documentElement.style.colorScheme = localStorage.getItem("segscope.theme") ?? "";
} catch {
  // Without storage the system's theme stands.
}

/** @type {Promise<string[][]> | undefined} Each section's address, title and words. */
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
  const inTitle = (/** @type {string[]} */ [, title = ""]) =>
    words.filter((word) => title.toLowerCase().includes(word)).length;
  const found = (await loadSections())
    .filter(([, , text = ""]) => words.every((word) => text.includes(word)))
    .sort((a, b) => inTitle(b) - inTitle(a))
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
  const [field, list] = [document.querySelector("input"), document.getElementById("found")];
  field?.addEventListener("input", () => list && search(field.value, list));
});
addEventListener("load", () => navigator.serviceWorker?.register("../offline.js").catch(() => {}));
