// A part's application circuit, drawn from its table.
import { html, nothing, svg, type TemplateResult } from "lit";
import type { Circuit } from "../../generated/types.js";

const WIDTH = 410;
const CONTROLLER_RIGHT = 34;
const CHIP_LEFT = 150;
const CHIP_RIGHT = 262;
const CHIP_TOP = 92;
const GLASS_LEFT = 318;
const RAIL = 20;
const PITCH = 24;

const wire = (path: string): TemplateResult => svg`<path d=${path} />`;
const dot = (x: number, y: number): TemplateResult => svg`<circle cx=${x} cy=${y} r="2.5" />`;
const label = (x: number, y: number, text: string, look = ""): TemplateResult =>
  svg`<text class=${look} x=${x} y=${y}>${text}</text>`;
const box = (x: number, y: number, width: number, height: number, look = ""): TemplateResult =>
  svg`<rect class=${look} x=${x} y=${y} width=${width} height=${height} rx=${look ? 5 : 0} />`;
const ground = (x: number, y: number): TemplateResult => wire(`M${x} ${y}v7m-7 0h14m-11.5 3.5h9m-6.5 3.5h4`);

/** From a point down to ground. */
function capacitor(x: number, y: number): unknown[] {
  return [dot(x, y), wire(`M${x} ${y}v16m-8 0h16m-16 5h16m-8 0v5`), ground(x, y + 26)];
}

function supplies({ components, hasSecondSupply }: Circuit): unknown[] {
  const vdd = CHIP_LEFT + 26;
  const vlcd = CHIP_RIGHT - 26;
  const second = [
    wire(`M${vlcd} ${CHIP_TOP}V${RAIL}H${GLASS_LEFT}`),
    capacitor(vlcd + 40, RAIL),
    label(GLASS_LEFT + 5, RAIL, "VLCD", "strong"),
    label(vlcd, CHIP_TOP + 11, "VLCD", "middle"),
  ];
  return [
    label(0, RAIL, "VDD", "strong"),
    wire(`M32 ${RAIL}H${vdd + 28}M${vdd} ${RAIL}V${CHIP_TOP}`),
    dot(vdd, RAIL),
    wire(`M42 ${RAIL}v22H18V${CHIP_TOP - 4}`),
    dot(42, RAIL),
    label(vdd, CHIP_TOP + 11, "VDD", "middle"),
    capacitor(vdd + 28, RAIL),
    label(vdd + 41, RAIL + 19, components.capacitor, "value"),
    hasSecondSupply ? second : nothing,
  ];
}

function controls({ controlled, components }: Circuit, rowY: (row: number) => number): unknown[] {
  const line = (pin: string, row: number): unknown[] => [
    wire(`M${CONTROLLER_RIGHT} ${rowY(row)}H${CHIP_LEFT}`),
    label(CHIP_LEFT + 5, rowY(row), pin),
  ];
  const pullUp = ([pin, value]: [string, string], index: number): unknown[] => {
    const x = 62 + 24 * index;
    const y = rowY(controlled.indexOf(pin));
    const isLast = index === components.pullUps.length - 1;
    const words = isLast ? label(x + 10, 55, value || "pull-ups", "value") : nothing;
    return [wire(`M${x} ${RAIL}V${y}`), box(x - 4.5, 41, 9, 28), dot(x, RAIL), dot(x, y), words];
  };
  return [controlled.map(line), components.pullUps.map(pullUp)];
}

/** The pins that go to ground, directly or through a capacitor. */
function ties({ components: { grounded, bypassed } }: Circuit, rowY: (row: number) => number): unknown[] {
  const x = CHIP_LEFT - 36;
  const pins = [...bypassed, ...[...grounded, "VSS"].map((pin) => [pin, ""])];
  const tie = ([pin = "", value = ""]: string[], row: number): unknown[] => [
    wire(`M${CHIP_LEFT} ${rowY(row)}${value ? "h-15m0-7v14m-5 0v-14m0 7" : ""}H${x}`),
    row > 0 ? dot(x, rowY(row)) : nothing,
    label(CHIP_LEFT + 5, rowY(row), pin),
    label(x - 6, rowY(row), value, "value end"),
  ];
  const bottom = rowY(pins.length - 1) + 8;
  return [pins.map(tie), wire(`M${x} ${rowY(0)}V${bottom}`), ground(x, bottom)];
}

/** A bundle of wires to something on the right. */
function bundle(y: number, pin: string): unknown[] {
  return [svg`<path class="bundle" d="M${CHIP_RIGHT} ${y}H${GLASS_LEFT}" />`, label(CHIP_RIGHT - 5, y, pin, "end")];
}

function load(y: number, name: string, look: string, pins: [string, string]): unknown[] {
  return [
    bundle(y, pins[0]),
    bundle(y + PITCH, pins[1]),
    box(GLASS_LEFT, y - 13, WIDTH - GLASS_LEFT - 1, PITCH + 26, look),
    label((GLASS_LEFT + WIDTH) / 2, y + PITCH / 2, name, `middle strong ${look}`),
  ];
}

/** A resistor and a capacitor in parallel, to ground. */
function oscillator([resistance, capacitance]: [string, string], y: number): unknown[] {
  const x = CHIP_RIGHT + 18;
  return [
    label(CHIP_RIGHT - 5, y, "OSC", "end"),
    wire(`M${CHIP_RIGHT} ${y}H${x + 62}M${x} ${y}v34`),
    box(x - 4.5, y + 8, 9, 22),
    dot(x, y),
    ground(x, y + 34),
    label(x + 9, y + 19, resistance, "value"),
    capacitor(x + 62, y),
    label(x + 72, y + 19, capacitance, "value"),
  ];
}

export function circuitView(part: string, circuit: Circuit): TemplateResult {
  const { controlled, components, hasKeys } = circuit;
  const rowY = (row: number): number => CHIP_TOP + 36 + PITCH * row;
  const oscillatorRow = hasKeys ? 5 : 2.5;
  const leftRows = controlled.length + components.bypassed.length + components.grounded.length + 1;
  const bottom = rowY(Math.max(leftRows, hasKeys ? 4.5 : 2, components.oscillator ? oscillatorRow + 1 : 0)) + 18;
  const controllerHeight = PITCH * controlled.length + 28;
  const middle = rowY(0) - 40 + controllerHeight / 2;
  return html`<svg
    class="circuit"
    viewBox="0 0 ${WIDTH} ${bottom + 12}"
    role="img"
    aria-label="The ${part} between a controller and a glass. The list says what each pin needs."
  >
    ${box(CHIP_LEFT, CHIP_TOP, CHIP_RIGHT - CHIP_LEFT, bottom - CHIP_TOP, "block")}
    ${label((CHIP_LEFT + CHIP_RIGHT) / 2, bottom - 14, part, "middle strong")}
    ${box(1, rowY(0) - 40, CONTROLLER_RIGHT - 1, controllerHeight, "block")}
    <text class="middle strong" transform="translate(18 ${middle}) rotate(-90)">Controller</text>
    ${supplies(circuit)} ${controls(circuit, rowY)} ${ties(circuit, (row) => rowY(controlled.length + row))}
    ${load(rowY(0), "LCD glass", "glass", ["COM", "SEG"])}
    ${hasKeys ? load(rowY(2.6), "Keys", "block", ["KS", "KI"]) : nothing}
    ${components.oscillator ? oscillator(components.oscillator, rowY(oscillatorRow)) : nothing}
  </svg>`;
}
