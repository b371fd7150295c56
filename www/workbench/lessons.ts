import type { Work } from "../session/work.js";
import type { Preset } from "./panes/instrument.js";

export interface Lesson extends Work {
  title: string;
  text: string;
  tryThis: string;
  scope: Preset;
  /** The script with its `expect` lines, which CI runs. A reader who tries things would only trip over them. */
  checkedScript: string;
}

type Draft = Omit<Lesson, "options" | "scope" | "checkedScript"> & Partial<Lesson>;

const DRAFTS: Draft[] = [
  {
    title: "First light",
    text: "A transfer starts with the address byte 7C. Commands follow while their top bit is 1; the first one with a 0 there turns the rest into display data. Nothing shows until MODESET turns the display on.",
    tryThis: "Put a # before 7C C8 and read the finding. Then point at each byte.",
    part: "BU9799KV",
    options: { glass: "datasheet" },
    script: `7C EA      # ICSET: software reset
7C 00 08 D7 CA 8D 6D E0  # RAM
7C C8      # MODESET: display on
expect text "9.799"
expect clean`,
  },
  {
    title: "RAM mapping",
    text: "Each address is one SEG pin, and its four bits are the four COMs, first bit first. So one byte covers two addresses, and the address counts up by itself.",
    tryThis: "Change 84 to 8F. Then change the address 02 to 03, an odd one.",
    part: "BU9799KV",
    options: { glass: "matrix" },
    script: `begin
7C 02 84 21   # from address 2
expect segment SEG2 COM0 on
expect segment SEG5 COM3 on
expect segment SEG2 COM1 off`,
  },
  {
    title: "Multiplexing",
    text: "The four COMs take turns, and each frame selects every COM once. During a COM's slot, each SEG pin says whether its pixel on that COM is lit. The glass is too slow to follow, so it sees only the RMS.",
    tryThis: "Set the speed to 1/500, and watch the outlined segments follow the COM slots.",
    part: "BU9799KV",
    script: `begin
print "12.34"
expect text "12.34"`,
  },
  {
    title: "Bias",
    text: "An unlit pixel gets voltage too. At 1/3 bias it always gets a third of the drive voltage, and a lit one gets all of it during its slot. At 1/2 bias its RMS rises with the number of lit pixels on the same SEG pin, so here some unlit ones show.",
    tryThis: "Switch Bias to 1/3 in the registers, and compare the RMS of a lit and an unlit segment.",
    part: "BU9799KV",
    script: `begin bias=1/2
print "1-2"
expect finding ghosting`,
  },
  {
    title: "Inversion",
    text: "DC destroys liquid crystal, so every level is followed by its mirror image. Line inversion flips within each slot; frame inversion flips once a frame, which takes less current. The RMS is the same.",
    tryThis: "Change frame to line, and watch the COM − SEG trace.",
    part: "BU9799KV",
    script: `begin inversion=frame
print "FLIP"
expect text "FL1P"
expect clean`,
  },
  {
    title: "Contrast and ghosting",
    text: "This glass is rated for 3.5 V and gets 5 V, so even its unlit segments pass the threshold. EVR lowers the drive voltage V0 in 32 steps without touching the supply.",
    tryThis: "Raise Contrast (EVR) to 13 for a clean picture, then to 28 to see it fade.",
    part: "BU9799KV",
    options: { glassVolts: 3.5 },
    script: `begin
print "3.5 - 5"
expect finding ghosting`,
  },
  {
    title: "Blink",
    text: "BLKCTL blinks the whole display with no more traffic on the bus. The RAM keeps its bits; the SEG pins send the off waveform for half of each period (assumed).",
    tryThis: "Change F2 to F1 or F3. Then press All over the waveforms, and compare the two halves of a blink.",
    part: "BU91799KV-M",
    script: `begin
print "12.00"
7C F2        # BLKCTL: 1 Hz
expect text "12.00"
wait 600ms
expect text ""
wait 400ms`,
  },
  {
    title: "The external-clock trap",
    text: "Both 2-wire datasheets send E9 in “Start Sequence Example 2” and call it the internal clock. But its last bit picks the external one. Every byte is acknowledged, and nothing shows.",
    tryThis: "Give the board an external clock of 40.96 kHz. Or change E9 to E8.",
    part: "BU91799KV-M",
    script: `7C EA C0 00 0A BC 9E 00*22
7C E9 BF F0 FC E0 F8 C8
wait 50ms
expect text ""
expect finding no-external-clock`,
  },
  {
    title: "Four frames",
    text: "A 3-wire part takes its display and control bits in four frames, told apart by the last two bits, DD. The device code goes out while SCE is low, and the frame is latched when SCE falls. Where each bit sits in a frame is our reconstruction.",
    tryThis: "Point at a segment, and find its bit under Frames. Open a transfer in the log.",
    part: "BU91510KV-M",
    options: { glass: "radio" },
    scope: "Bus",
    script: `begin
print "JAZZ 98.1"
segment S39 COM1 on   # the FM icon
expect text "JAZZ 98.1"`,
  },
  {
    title: "PWM dimming",
    text: "Up to six segment pins can drive LEDs instead, as PWM or as plain outputs. A new duty waits for the next period, so no pulse is cut short. A plain output follows the pin's first display bit.",
    tryThis: "Change P1 duty in the registers, and watch its LED on the board. Then lower INHb.",
    part: "BU97510CKV-M",
    scope: "PWM",
    script: `begin outputs=4 output4=gpo
configure pwmDuty1=4 pwmDuty2=24
configure pwmDuty3=56
segment S4 COM1 on    # G4 high
print "LEd"
expect pin G4 high`,
  },
  {
    title: "Key scan",
    text: "A press starts two scans of KS1 to KS6. If they agree, SDO goes low 9840 clocks after the press, and stays low until the controller reads the 30 key bits.",
    tryThis: "Press a key on the pad, then Read keys. Read again, with no request, and see the finding.",
    part: "BU91520KV-M",
    scope: "Keys",
    script: `begin
print "PrESS"
wait 5ms
press KD17
wait 17ms
expect pin SDO low
release KD17
read keys
expect keys KD17`,
  },
  {
    title: "Wake from sleep",
    text: "In power saving the display and the oscillator stop, but the KS lines that BU leaves high still sense a key. The read then has PA = 1. The chip stays asleep until the controller wakes it.",
    tryThis: "Press key 3, which is on a low line, and then key 28. Read it, and set Power saving to normal mode.",
    part: "BU91520KV-M",
    scope: "Keys",
    script: `begin
print "HELLO"
configure powerSaving=KS6
wait 30ms
press KD28
wait 17ms
release KD28
read keys
expect keys KD28
expect text ""`,
  },
  {
    title: "Ghost keys",
    text: "With no diodes, current sneaks backwards through pressed keys. Three corners of a rectangle then report the fourth as well. Here KD1, KD2 and KD6 also give KD7.",
    tryThis: "Turn the diodes on, and look at the last read again.",
    part: "BU91520KV-M",
    options: { keyDiodes: false },
    scope: "Keys",
    script: `begin
print "GHOSt"
wait 5ms
press KD1 KD2 KD6
wait 17ms
read keys
expect keys KD1 KD2 KD6 KD7
expect finding ghost-key`,
  },
];

/** The first line names the lesson, which is how the page knows it again after an edit or a reload. */
function heading(title: string): string {
  return `# Lesson: ${title}\n`;
}

export const LESSONS: Lesson[] = DRAFTS.map((draft) => ({
  options: {},
  scope: "Drive",
  ...draft,
  script: `${heading(draft.title)}${draft.script}\n`.replace(/^expect .*\n/gm, ""),
  checkedScript: draft.script,
}));

export function lessonOf(script: string): Lesson | undefined {
  return LESSONS.find(({ title }) => script.startsWith(heading(title)));
}
