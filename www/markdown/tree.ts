// The few kinds of HTML that an example is made of, in the shape that remark's users call hast.

export interface Tree {
  type: "element";
  tagName: string;
  properties: Record<string, string>;
  children: (Tree | { type: "text"; value: string })[];
}

const ESCAPES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const escaped = (text: string): string => text.replace(/[&<>"]/g, (sign) => ESCAPES[sign as "&"]);
const plain = (text: string): string =>
  text.replace(/&\w+;/g, (entity) => Object.entries(ESCAPES).find(([, it]) => it === entity)?.[0] ?? entity);

export function tag(tagName: string, attributes: Partial<Record<string, string>>, children: (Tree | string)[]): Tree {
  return {
    type: "element",
    tagName,
    properties: Object.fromEntries(
      Object.entries(attributes).flatMap(([name, it]) => (it === undefined ? [] : [[name, it]])),
    ),
    children: children.map((child) => (typeof child === "string" ? { type: "text", value: child } : child)),
  };
}

/** Reads the engine's own SVG, which has an element on each line and none within another. */
export function pictureOf(svg: string): Tree {
  const [root, ...children] = Array.from(
    svg.matchAll(/^<(\w+)([^>]*)>([^<\n]*)/gm),
    ([, name = "", inside = "", text]) => {
      const attributes = Array.from(inside.matchAll(/([\w-]+)="([^"]*)"/g), ([, key, value = ""]) => [
        key,
        plain(value),
      ]);
      return tag(name, Object.fromEntries(attributes), text ? [plain(text)] : []);
    },
  );
  return tag("svg", { ...root?.properties, style: "max-width: 100%; height: auto" }, children);
}

export function toHtml({ tagName, properties, children }: Tree): string {
  const attributes = Object.entries(properties).map(([name, value]) => ` ${name}="${escaped(value)}"`);
  const inside = children.map((child) => (child.type === "text" ? escaped(child.value) : toHtml(child)));
  return `<${tagName}${attributes.join("")}>${inside.join("")}</${tagName}>`;
}
