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
  const picture = `${PICTURE} 00*${ramBytes - 6}`;
  const blank = `00*${ramBytes}`;
  const transfer = (name: string, data = ""): string => {
    const commands = printed.get(name) ?? [];
    const names = commands.map((byte) => commandOf(part, byte)?.name ?? "").join(", ");
    return `# ${name}: ${names}${data && ", data"}\n${[firstByte, ...commands].map(hex).join(" ")} ${data}`.trimEnd();
  };
  const clock = printed.get("DISPON")?.includes(EXTERNAL_CLOCK)
    ? ["clock 40.96kHz  # The datasheet says that E9 selects the internal clock, but it selects the external one"]
    : [];
  const start = (data: string): string[] => [transfer("Initialize", data), ...clock, transfer("DISPON")];
  const first = "Start Sequence Example 1";
  const sequence = (title: string, lines: string[], options: SimulatorOptions = {}): Sequence => ({
    title,
    script: lines.join("\n"),
    options: { glass: "datasheet", ...options },
    view: { preset: "Bus" },
  });
  const hasEvr = fields.some(({ name }) => name === "evr");
  return [
    sequence(
      first,
      [
        transfer(first, picture),
        "clock 40.96kHz  # E9 selected the external clock, so the board must supply one",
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

const inhibitSequence = (pin: string): Sequence => ({
  title: `Power On and ${pin} Control Sequence`,
  options: {},
  script: `pin ${pin} low  # The data is undefined at power-on, so hide it
begin
print "87.9"
wait 10us  # The ${pin} switching time
pin ${pin} high  # All data has been sent, so show it
expect text "87.9"`,
});

const SEGMENTS_OFF: Sequence = {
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
};

const sleepSequence = ({ fields }: PartInfo): Sequence => ({
  title: fields.some(({ symbol }) => symbol === "BU") ? "Power-saving Mode (BU)" : "Sleep Mode (S0, S1)",
  options: {},
  script: `begin
print "87.9"
wait 500ms
configure powerSaving=on  # every SEG and COM goes to VSS
wait 500ms
expect text ""
configure powerSaving=off
expect text "87.9"`,
});

/** The waits suit the slowest oscillator: a request takes under 33 ms, and one with a repeated scan under 66 ms. */
const keySequences = (reply: string): Sequence[] => [
  {
    title: "Timer Based Key Data Acquisition",
    options: {},
    view: { preset: "Keys" },
    script: `# Look at ${reply} once in each period. That must be longer than a repeated
# scan and a read, which take up to 66 ms at the slowest oscillator.
begin
print "POLL"
wait 70ms  # ${reply} is high, so there is nothing to read
expect pin ${reply} high
press KD17  # The user presses a key
wait 70ms  # ${reply} is low, so read the keys
release KD17
read keys
expect keys KD17`,
  },
  {
    title: "Interrupt Based Key Data Acquisition",
    options: {},
    view: { preset: "Keys" },
    script: `# Read when ${reply} falls. Then wait longer than a repeated scan, and
# look again. If ${reply} is low, a key is still down.
begin
print "Int"
press KD17  # The user presses a key
wait 33ms  # ${reply} has fallen, even at the slowest oscillator
read keys
expect keys KD17
wait 70ms  # ${reply} is low again, so the key is still down
release KD17
read keys
wait 70ms  # ${reply} stays high, so the key is up
expect pin ${reply} high`,
  },
  {
    title: "Key Scan Operation In Power-saving Mode",
    options: {},
    view: { preset: "Keys" },
    script: `begin
print "UP"
configure powerSaving=KS6  # only KS6 stays high
wait 500ms
press KD28  # This key is on KS6
wait 35ms
release KD28
read keys  # The last bit says that the chip was asleep
expect keys KD28
configure powerSaving=off  # the read did not wake it
expect text "UP"`,
  },
];

export function sequencesOf(part: PartInfo): Sequence[] {
  if (part.wires === 2) return twoWire(part);
  const [, , , inhibit, reply] = part.wireNames;
  return [
    ...(inhibit ? [inhibitSequence(inhibit)] : []),
    SEGMENTS_OFF,
    sleepSequence(part),
    ...(reply ? keySequences(reply) : []),
  ];
}
