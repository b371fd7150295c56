// As much of Zephyr's devicetree as a display's driver asks for: an address, rates and pins.
import type { SourceFile } from "../text.js";
import { withoutComments } from "./outline.js";

/** Where the devicetree says nothing: the address of our 2-wire parts, and a rate that every part takes. */
const ASSUMED = { address: "0x3E", i2cHz: 100_000, spiHz: 1_000_000, firstPin: 64 };

interface Node {
  labels: string[];
  /** The cells of each property, by its name in C. */
  properties: Map<string, string>;
  parent: Node | undefined;
}

function readNodes(text: string): Node[] {
  const nodes: Node[] = [];
  let open: Node | undefined;
  for (const [, statement = "", end] of withoutComments(text.replace(/^\s*#\s*include.*/gm, "")).matchAll(
    /([^{};]*)([{};])/g,
  )) {
    const [, name, value] = statement.match(/([\w,-]+)\s*=\s*([\s\S]*)/) ?? [];
    if (end === "{") {
      open = { labels: statement.match(/\w+(?=\s*:)|(?<=&)\w+/g) ?? [], properties: new Map(), parent: open };
      nodes.push(open);
    } else if (end === "}") open = open?.parent;
    else if (name && value) open?.properties.set(name.replace(/\W/g, "_"), value.trim());
  }
  return nodes;
}

/** `&gpio1 4 GPIO_ACTIVE_LOW` as a port's number, a pin and flags. */
function gpioCells(cells: string | undefined): string | undefined {
  const [, port, pin, flags] = cells?.match(/&gpio(\w)\s+(\w+)\s+([\w\s|()]+)/) ?? [];
  return port && `${Math.max("012abc".indexOf(port), 0) % 3}, ${pin}, ${flags?.replace(/\s+/g, " ")}`;
}

/** The macros that `zephyr/kernel.h` builds on, and a note of what had to be assumed. */
export function devicetree(
  files: SourceFile[],
  code: string,
): { macros: Record<string, string | number>; notes: string[] } {
  const nodes = readNodes(files.flatMap(({ path, text }) => (/\.(overlay|dtsi?)$/i.test(path) ? text : [])).join("\n"));
  const named = (pattern: RegExp): string[] => [
    ...new Set([...code.matchAll(pattern)].map((match) => match[1] as string)),
  ];
  const find = (name: string): Node | undefined => {
    const label = nodes.map(({ properties }) => properties.get(name)?.match(/^&(\w+)$/)?.[1]).find(Boolean) ?? name;
    return nodes.find(({ labels }) => labels.includes(label));
  };
  const number = (node: Node | undefined, property: string): string | undefined =>
    node?.properties.get(property)?.match(/^<\s*(0x[\da-f]+|\d+)/i)?.[1];
  const bitrate = nodes.map(({ properties }) => properties.get("clock_frequency")).find(Boolean) ?? "";
  const i2cHz = /FAST_PLUS/.test(bitrate)
    ? 1e6
    : /FAST/.test(bitrate)
      ? 4e5
      : (bitrate.match(/<\s*(\d+)/)?.[1] ?? ASSUMED.i2cHz);
  const macros: Record<string, string | number> = { SEGSCOPE_DT_I2C_HZ: i2cHz };
  const missing: string[] = [];
  let nextPin = 0;
  for (const name of named(/\bDT_(?:NODELABEL|ALIAS|CHOSEN)\(\s*(\w+)/g)) {
    const node = find(name);
    const define = (property: string, value: string | number): void => {
      macros[`SEGSCOPE_DT_${name}_${property}`] = value;
    };
    if (!node && !/^(i2c|spi|gpio|arduino_)/.test(name)) missing.push(name);
    for (const property of node?.properties.keys() ?? [])
      if (number(node, property)) define(property, number(node, property) as string);
    define("port", name.match(/^gpio([12])$/)?.[1] ?? 0);
    define("reg", number(node, "reg") ?? ASSUMED.address);
    define("spi_max_frequency", number(node, "spi_max_frequency") ?? ASSUMED.spiHz);
    const select = gpioCells(node?.parent?.properties.get("cs_gpios")?.split(",")[Number(number(node, "reg") ?? 0)]);
    define("cs", select ? `SEGSCOPE_GPIO_SPEC_(${select})` : "{0}");
    for (const property of named(/,\s*(\w*gpios)\b/g))
      define(property, gpioCells(node?.properties.get(property)) ?? `${ASSUMED.firstPin / 32}, ${nextPin++ % 32}, 0`);
  }
  const note = `No .overlay file describes ${missing.join(", ")}. An I²C address was taken to be ${ASSUMED.address}, and pins were numbered from ${ASSUMED.firstPin}.`;
  return { macros, notes: missing.length > 0 ? [note] : [] };
}
