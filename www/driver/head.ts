// A driver's opening comment: its wiring, its bus, and what the board must provide.
import { NEEDS } from "../generated/facts.js";
import type { Need, Plan, ThreeWirePlan } from "../generated/types.js";
import { factOf } from "../session/facts.js";
import { folded, quoted } from "./text.js";

const LAYOUT_WARNING =
  "THE PAYLOAD LAYOUT IS RECONSTRUCTED, from the datasheet's text without its figures, and was not checked on a real " +
  "chip. Compare the layout table below with your datasheet: nothing else here knows where a bit goes.";

const listItem = (text: string): string[] => folded(`- ${text}`, "  ");

function wiringLines({ shapes, segmentPrefix, firstNumber, slots }: Plan): string[] {
  if (shapes.length === 0) return ["  Any pixel, by its pins."];
  const coms = Array.from({ length: slots }, (_, index) => firstNumber + index);
  const segs = [...new Set(shapes.map(({ at }) => at[0]))].sort((a, b) => a - b);
  const cell = (seg: number, com: number): string => {
    const own = shapes.filter(({ at }) => at[0] === seg && at[1] === com);
    const names = own.map(({ name, isInCharacter }) => (isInCharacter ? name : name ? quoted(name) : "*"));
    return [...new Set(names)].join("+") || "-";
  };
  const rows = [
    ["", ...coms.map((com) => `COM${com}`)],
    ...segs.map((seg) => [segmentPrefix + seg, ...coms.map((com) => cell(seg, com))]),
  ];
  const width = (column: number): number => Math.max(...rows.map((row) => row[column]?.length ?? 0)) + 2;
  const table = rows.map((row) => `  ${row.map((text, column) => text.padEnd(width(column))).join("")}`);
  return shapes.some(({ name }) => !name) ? [...table, "  (* is a shape with no label.)"] : table;
}

/** The highest rate with each half period this long, rounded down to one digit. */
function clockRate(halfPeriodNanoseconds: number): string {
  const kilohertz = Math.floor(5e5 / halfPeriodNanoseconds);
  const rounded = Number(String(kilohertz).replace(/(?<=.)./g, "0"));
  return rounded >= 1000 ? `${rounded / 1000} MHz` : `${rounded} kHz`;
}

/** For an SPI peripheral, whose one rate must serve the key read too. */
export const highestSpiRate = ({ edgeNanoseconds, keys }: ThreeWirePlan): string =>
  clockRate(keys?.readNanoseconds ?? edgeNanoseconds);

function busNotes({ twoWire, threeWire }: Plan): string[] {
  if (twoWire)
    return [
      `The bus is I2C, at up to 400 kHz. The 7-bit address is 0x${(twoWire.addressByte >> 1).toString(16).toUpperCase()}.`,
      "Each update sends the RAM and all the settings, as the datasheet advises, so it repairs the display after " +
        "noise or a power cut. Send an update regularly, even if nothing has changed.",
    ];
  const { limits, edgeNanoseconds, keys } = threeWire as ThreeWirePlan;
  const read = keys ? `, and ${clockRate(keys.readNanoseconds)} in a key read` : "";
  return [
    "A transfer is the device code with SCE low, then the payload with SCE high. SCL idles low. The least significant " +
      `bit goes first. SCL can run at ${clockRate(edgeNanoseconds)}${read}.`,
    `The least times, in ns: ${[...new Set(limits.map((limit) => limit.join(" ")))].join(", ")}.`,
    "Each update sends all the display data and all the settings, so it repairs the display after noise or a power " +
      "cut. Send an update regularly, even if nothing has changed.",
  ];
}

function boardLines({ part, usesExternalClock }: Plan): string[] {
  const isRelevant = ({ group, topic }: Need): boolean =>
    /external clock/i.test(topic) ? usesExternalClock : group !== "Firmware" || topic === "While VDD changes";
  const sentence = ({ topic, text, related }: Need): string =>
    `${topic}: ${text}${related ? ` (From the ${related}'s datasheet.)` : ""}`;
  const needs = (factOf(NEEDS, part)?.items ?? []).filter(isRelevant).map(sentence);
  if (usesExternalClock) needs.unshift("Clock: these settings select the external clock. Without it, nothing shows.");
  return needs.length ? ["", "What the board must provide:", ...needs.flatMap(listItem)] : [];
}

/** `more` has further paragraphs, about this language or this program. */
export function headLines(plan: Plan, more: string[] = []): string[] {
  return [
    ...(plan.threeWire?.isLayoutReconstructed ? [...folded(LAYOUT_WARNING), ""] : []),
    `A driver for the ${plan.maker} ${plan.part}, written by segscope for this wiring:`,
    "",
    ...wiringLines(plan),
    "",
    ...[...more, ...busNotes(plan), ...plan.notes].flatMap(listItem),
    ...boardLines(plan),
  ];
}
