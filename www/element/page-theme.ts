const prefersDark = matchMedia("(prefers-color-scheme: dark)");

/** Undefined if the colour is mostly transparent, or not in sRGB. */
function isDarkColour(colour: string): boolean | undefined {
  const [red = 0, green = 0, blue = 0, alpha = 1] = colour.match(/[\d.]+/g)?.map(Number) ?? [];
  return colour.startsWith("rgb") && alpha > 0.5 ? 0.3 * red + 0.59 * green + 0.11 * blue < 128 : undefined;
}

/** Docs themes each mark their mode in a way of their own, so the colours around the element are asked instead. */
export function isOnDarkPage(element: Element): boolean {
  for (let outer = element.parentElement; outer; outer = outer.parentElement) {
    const isDark = isDarkColour(getComputedStyle(outer).backgroundColor);
    if (isDark !== undefined) return isDark;
  }
  // With no background of its own, a page is dark only if it has asked for that, and then its text is light.
  return isDarkColour(getComputedStyle(element).color) === false;
}

/** Calls back whenever the page may have changed its mode, until `signal` aborts. */
export function watchPageTheme(onChange: () => void, signal: AbortSignal): void {
  const observer = new MutationObserver(onChange);
  for (const root of [document.documentElement, document.body]) if (root) observer.observe(root, { attributes: true });
  prefersDark.addEventListener("change", onChange, { signal });
  // Some themes fade from one mode to the other, and have their new colours only afterwards.
  const isPage = (target: unknown): boolean => target === document.documentElement || target === document.body;
  document.addEventListener("transitionend", ({ target }) => isPage(target) && onChange(), { signal });
  signal.addEventListener("abort", () => observer.disconnect());
}
