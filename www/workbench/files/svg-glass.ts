import type { Glass, GlassShape } from "../../package/types.js";

// The SVG is parsed into an inert document that is never shown. Only numbers, path data and plain text leave it.

const UNDRAWN = "defs, clipPath, mask, symbol, pattern, marker, metadata, foreignObject";

function number(element: Element, name: string): number {
  return Number.parseFloat(element.getAttribute(name) ?? "") || 0;
}

function ellipse(x: number, y: number, rx: number, ry: number): string {
  return `M${x - rx} ${y}a${rx} ${ry} 0 1 0 ${2 * rx} 0a${rx} ${ry} 0 1 0 ${-2 * rx} 0Z`;
}

function rectangle(get: (name: string) => number): string {
  const x = get("x");
  const y = get("y");
  const width = get("width");
  const height = get("height");
  const rx = Math.min(get("rx") || get("ry"), width / 2);
  const ry = Math.min(get("ry") || get("rx"), height / 2);
  const corner = (dx: number, dy: number): string => (rx ? `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}` : "");
  const across = width - 2 * rx;
  const down = height - 2 * ry;
  return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`;
}

function outline(element: Element): string {
  const get = (name: string): number => number(element, name);
  switch (element.localName) {
    case "path":
      return element.getAttribute("d") ?? "";
    case "polygon":
    case "polyline":
      return `M${element.getAttribute("points")}Z`;
    case "circle":
      return ellipse(get("cx"), get("cy"), get("r"), get("r"));
    case "ellipse":
      return ellipse(get("cx"), get("cy"), get("rx"), get("ry"));
    case "rect":
      return rectangle(get);
    default:
      throw new Error(`a wired <${element.localName}> has no outline to fill; convert it to a path`);
  }
}

/** From the element's own coordinates to the glass's. */
function placement(element: Element, origin: DOMMatrix): DOMMatrix {
  const outer = element.parentElement ? placement(element.parentElement, origin) : origin;
  const own = (element as SVGGraphicsElement).transform?.baseVal.consolidate()?.matrix;
  return own ? outer.multiply(own) : outer;
}

/** A presentation attribute or inline style, inherited. */
function presentation(element: Element | null, name: string): string | undefined {
  if (!element) return undefined;
  return (
    (element as SVGElement).style?.getPropertyValue(name) ||
    element.getAttribute(name) ||
    presentation(element.parentElement, name)
  );
}

function pin(element: Element, attribute: string): string | number {
  const value = element.closest(`[${attribute}]`)?.getAttribute(attribute)?.trim();
  if (!value) throw new Error(`a <${element.localName}> needs both data-seg and data-com`);
  return /^\d+$/.test(value) ? Number(value) : value;
}

function shape(element: Element, origin: DOMMatrix): GlassShape {
  const wiring = {
    seg: pin(element, "data-seg"),
    com: pin(element, "data-com"),
    label: element.closest("[data-label]")?.getAttribute("data-label") ?? "",
  };
  const matrix = placement(element, origin);
  if (element.localName !== "text") {
    const fillRule = presentation(element, "fill-rule") === "evenodd" ? "evenodd" : "nonzero";
    return {
      ...wiring,
      path: outline(element),
      transform: [matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f],
      fillRule,
    };
  }
  const text = element.textContent?.trim() ?? "";
  const size = Number.parseFloat(presentation(element, "font-size") ?? "") || 16;
  const toCentre = { middle: 0, end: -1 }[presentation(element, "text-anchor") ?? ""] ?? 1;
  const { x, y } = matrix.transformPoint({
    x: number(element, "x") + 0.3 * toCentre * size * text.length,
    y: number(element, "y") - 0.35 * size,
  });
  return { ...wiring, text, x, y, size: size * Math.hypot(matrix.c, matrix.d) };
}

export function glassFromSvg(source: string, name: string): Glass {
  const parsed = new DOMParser().parseFromString(source, "image/svg+xml");
  const svg = parsed.documentElement;
  const complaint = parsed.querySelector("parsererror");
  if (complaint || svg.localName !== "svg")
    throw new Error(`it is not well-formed SVG. ${(complaint?.querySelector("div") ?? complaint)?.textContent ?? ""}`);
  const box = svg
    .getAttribute("viewBox")
    ?.trim()
    .split(/[\s,]+/)
    .map(Number);
  const [left = 0, top = 0, width = number(svg, "width"), height = number(svg, "height")] = box ?? [];
  const drawn = [...svg.querySelectorAll("path, polygon, polyline, circle, ellipse, rect, text, line, use, image")];
  const wired = drawn.filter((element) => element.closest("[data-seg], [data-com]") && !element.closest(UNDRAWN));
  if (wired.length === 0) throw new Error("none of its shapes has data-seg and data-com");
  const origin = new DOMMatrix().translate(-left, -top);
  return { version: 1, name, width, height, shapes: wired.map((element) => shape(element, origin)) };
}
