// The sequences that the datasheets print, as scripts. Their bytes come from the part tables.
import { SHEETS } from "../../generated/facts.js";
import type { PartInfo } from "../../generated/types.js";
import type { SimulatorOptions } from "../../package/types.js";
import { commandOf, factOf } from "../../session/facts.js";
import { hex } from "../../session/format.js";
import type { View } from "../../session/view.js";

export interface Sequence {
  title: string;
  /** With `expect` lines, which CI runs and the page leaves out. */
  script: string;
  options: SimulatorOptions;
  view?: View;
}

/** The RAM of the datasheets' display example, which reads 9.799 on their glass. */
const PICTURE = "08 D7 CA 8D 6D E0";
const EXTERNAL_CLOCK = 0xe9;
const SHOWS = 'expect text "9.799"';

function twoWire({ name: part, firstByte, fields }: PartInfo): Sequence[] {
  const printed = new Map(factOf(SHEETS, part).sequences);
  const ramBytes = (fields.find(({ name }) => name === "address")?.choices.length ?? 0) / 2;
  const [picture, blank] = [`${PICTURE} 00*${ramBytes - 6}`, `00*${ramBytes}`];
  const transfer = (name: string, data = ""): string => {
    const commands = printed.get(name) ?? [];
    const names = commands.map((byte) => commandOf(part, byte)?.name ?? "").join(", ");
    return `# ${name}: ${names}${data && ", data"}\n${[firstByte, ...commands].map(hex).join(" ")} ${data}`.trimEnd();
  };
  const clock = printed.get("DISPON")?.includes(EXTERNAL_CLOCK)
    ? ["# The table calls E9 the internal clock, a slip: it picks the external one.", "clock 40.96kHz"]
    : [];
  const start = (data: string): string[] => [transfer("Initialize", data), ...clock, transfer("DISPON")];
  const first = "Start Sequence Example 1";
  const sequence = (title: string, lines: string[], options: SimulatorOptions = {}): Sequence => ({
    title,
    script: lines.join("\n"),
    options: { glass: "datasheet", ...options },
  });
  const hasEvr = fields.some(({ name }) => name === "evr");
  return [
    sequence(
      first,
      [
        transfer(first, picture),
        "clock 40.96kHz  # E9 picked the external clock",
        `7C C8  # MODESET: display on${printed.get(first)?.includes(0xf1) ? ", blinking as BLKCTL said" : ""}`,
        SHOWS,
      ],
      // Its EVR of 5 takes V0 down to 4.3 V.
      hasEvr ? { glassVolts: 4.3 } : {},
    ),
    sequence("Start Sequence Example 2", [
      ...start(blank),
      "wait 100ms",
      transfer("RAM Write", picture),
      SHOWS,
      "wait 1s",
      transfer("DISPOFF"),
      "wait 500ms",
      'expect text ""',
      transfer("DISPON"),
      SHOWS,
    ]),
    sequence("Initialize and DISPON Sequences", [...start(picture), SHOWS]),
    sequence("RAM Write Sequence", [...start(blank), "wait 100ms", transfer("RAM Write", picture), SHOWS]),
    sequence("DISPOFF Sequence", [
      "# Step back one transfer to see the display before it went off.",
      ...start(picture),
      "wait 500ms",
      transfer("DISPOFF"),
      "wait 100ms",
      'expect text ""',
    ]),
  ];
}

const THREE_WIRE: Sequence[] = [
  {
    title: "Power On and INHb Control Sequence",
    options: {},
    script: `# The data is undefined at power-on, so INHb hides it until it is all sent.
pin INHb low
begin
print "87.9"
wait 10us  # tC
pin INHb high
expect text "87.9"`,
  },
  {
    title: "Segments off and on (SC)",
    options: {},
    script: `begin
print "87.9"
wait 500ms
configure display=off  # SC = 1: off waveforms
expect text ""
wait 500ms
configure display=on
expect text "87.9"`,
  },
  {
    title: "Power-saving Mode (BU)",
    options: {},
    script: `begin
print "87.9"
wait 500ms
configure powerSaving=on  # every SEG and COM goes to VSS
wait 500ms
expect text ""
configure powerSaving=off
expect text "87.9"`,
  },
];

const KEY_READING: Sequence[] = [
  {
    title: "Timer Based Key Data Acquisition",
    options: {},
    view: { preset: "Keys" },
    script: `# Look at SDO once in each period t7. That must be longer than a repeated
# scan and a read: 19680 clocks are 65.6 ms at the slowest oscillator.
begin
print "POLL"
wait 70ms  # SDO is high: nothing to read
expect pin SDO high
press KD17
wait 70ms  # SDO is low
release KD17
read keys
expect keys KD17`,
  },
  {
    title: "Interrupt Based Key Data Acquisition",
    options: {},
    view: { preset: "Keys" },
    script: `# Read when SDO falls. Then wait t8, which must be longer than a repeated
# scan, and look again: SDO low means that a key is still down.
begin
print "Int"
press KD17
wait 33ms  # SDO has fallen, even at the slowest oscillator
read keys
expect keys KD17
wait 70ms  # t8: SDO is low again
release KD17
read keys
wait 70ms  # t8: SDO stays high, so the key is up
expect pin SDO high`,
  },
  {
    title: "Key Scan Operation In Power-saving Mode",
    options: {},
    view: { preset: "Keys" },
    script: `begin
print "UP"
configure powerSaving=KS6  # only KS6 stays high
wait 500ms
press KD28
wait 35ms
release KD28
read keys  # PA = 1
expect keys KD28
configure powerSaving=off  # the read did not wake it
expect text "UP"`,
  },
];

export function sequencesOf(part: PartInfo): Sequence[] {
  return part.wires === 2 ? twoWire(part) : [...THREE_WIRE, ...(part.keyRows.length ? KEY_READING : [])];
}
