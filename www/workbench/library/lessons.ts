import type { View } from "../../session/view.js";
import type { Work } from "../../session/work.js";
import { withoutChecks } from "./checks.js";

export interface Lesson extends Work {
  title: string;
  text: string;
  tryThis: string;
  view: View;
  /** A pin table to open in the glass maker. */
  table?: string;
  /** The script with its `expect` lines. */
  checkedScript: string;
}

type Draft = Omit<Lesson, "options" | "view" | "checkedScript"> & Partial<Lesson>;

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
    view: { tab: "RAM" },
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
    tryThis: "Switch Bias to 1/3 under Registers, and compare the RMS of a lit and an unlit segment.",
    part: "BU9799KV",
    view: { tab: "Registers" },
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
    view: { tab: "Registers" },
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
    view: { tab: "Board" },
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
    view: { preset: "Bus", tab: "Frames" },
    script: `begin
print "JAZZ 98.1"
segment S39 COM1 on   # the FM icon
expect text "JAZZ 98.1"`,
  },
  {
    title: "PWM dimming",
    text: "Up to six segment pins can drive LEDs instead, as PWM or as plain outputs. A new duty waits for the next period, so no pulse is cut short. A plain output follows the pin's first display bit.",
    tryThis: "Change pwmDuty1 in the script, and watch its LED under Board. Then lower INHb there.",
    part: "BU97510CKV-M",
    view: { preset: "PWM", tab: "Board" },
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
    view: { preset: "Keys", tab: "Log" },
    script: `begin
print "PrESS"
wait 5ms
press KD17
wait 35ms
expect pin SDO low
release KD17
read keys
expect keys KD17`,
  },
  {
    title: "Wake from sleep",
    text: "In power saving the display and the oscillator stop, but the KS lines that BU leaves high still sense a key. The read then has PA = 1. The chip stays asleep until the controller wakes it.",
    tryThis:
      "On the key pad, press 3, which is on a low line, and then 28. Read it. Then, under Registers, set Power saving to normal mode.",
    part: "BU91520KV-M",
    view: { preset: "Keys", tab: "Registers" },
    script: `begin
print "HELLO"
configure powerSaving=KS6
wait 50ms
press KD28
wait 35ms
release KD28
read keys
expect keys KD28
expect text ""`,
  },
  {
    title: "Ghost keys",
    text: "With no diodes, current sneaks backwards through pressed keys. Three corners of a rectangle then report the fourth as well. Here KD1, KD2 and KD6 also give KD7.",
    tryThis: "Turn the diodes on in the pad's options, and look at the last read again.",
    part: "BU91520KV-M",
    options: { keyDiodes: false },
    view: { preset: "Keys", tab: "Log" },
    script: `begin
print "GHOSt"
wait 5ms
press KD1 KD2 KD6
wait 35ms
read keys
expect keys KD1 KD2 KD6 KD7
expect finding ghost-key`,
  },
  {
    title: "Tolerance",
    text: "This chip's oscillator may run anywhere from 300 to 720 kHz, so a key request takes 13.7 to 32.8 ms. A wait of 17 ms suits the nominal 600 kHz. Here the oscillator is at its slowest, and the read comes too soon.",
    tryThis: "Under Board, set the oscillator to nominal. Then make the wait long enough for every chip.",
    part: "BU91520KV-M",
    options: { oscillator: "slowest" },
    view: { preset: "Keys", tab: "Board" },
    script: `begin
print "SLO"
press KD17
wait 17ms
read keys
expect finding key-read-without-request`,
  },
  {
    title: "Your own firmware",
    text: "Real code runs here too: MicroPython like this, an Arduino sketch, C, or an AVR binary. Its bus calls reach the chip, and each segment remembers the line that wrote it.",
    tryThis: "Press Run, and point at a segment. Then comment out the last line, and run it again.",
    part: "BU9799KV",
    view: { tab: "Log" },
    program: {
      files: {
        "main.py": `from machine import I2C

i2c = I2C(0, freq=400_000)
i2c.writeto(0x3E, b"\\xea")  # reset
i2c.writeto(0x3E, b"\\x00\\x4e\\xbc" + bytes(23))  # 4, 2 and blanks
i2c.writeto(0x3E, b"\\xc8")  # display on
`,
      },
    },
    script: `wait 50ms
expect text "42"
expect clean`,
  },
  {
    title: "Your own glass",
    text: "Which bit lights which segment is the glass's doing, not the chip's. Its datasheet gives that as a table of pins against COMs. Paste yours anywhere on the page, and print and the generated drivers follow it.",
    tryThis: "Use a sample glass, see the bytes in the log change, and then press Driver.",
    part: "BU9799KV",
    view: { tab: "Log" },
    table: `PIN   1   2    3   4    5     6     7     8
COM1  1A  1F   2A  2F   COM1
COM2  1B  1G   2B  2G         COM2
COM3  1C  1E   2C  2E               COM3
COM4  DP1 1D   BAT 2D                     COM4`,
    script: `begin
print "4.2"
expect text "4.2"`,
  },
];

/** The first line names the lesson, which is how the page knows it again after an edit or a reload. */
function heading(title: string): string {
  return `# Lesson: ${title}\n`;
}

export const LESSONS: Lesson[] = DRAFTS.map((draft) => ({
  options: {},
  view: {},
  ...draft,
  script: heading(draft.title) + withoutChecks(draft.script),
  checkedScript: draft.script,
}));

export function lessonOf(script: string): Lesson | undefined {
  return LESSONS.find(({ title }) => script.startsWith(heading(title)));
}
