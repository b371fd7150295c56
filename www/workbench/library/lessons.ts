import type { View } from "../../session/view.js";
import type { Work } from "../../session/work.js";
import { withoutChecks } from "./checks.js";

export interface Lesson extends Work {
  title: string;
  text: string;
  tryThis: string;
  view: View;
  /** The section of the explainer that has more. */
  section?: string;
  /** A pin table to open in the glass maker. */
  table?: string;
  /** The script with its `expect` lines. */
  checkedScript: string;
}

type Draft = Omit<Lesson, "options" | "view" | "checkedScript"> & Partial<Lesson>;

const DRAFTS: Draft[] = [
  {
    title: "First light",
    text: "Each line below is one transfer to the chip. It starts with the address byte 7C. The three lines reset the chip, fill its display RAM, and turn the display on.",
    tryThis: "Put a # in front of 7C C8. The glass goes blank, and a finding says why.",
    section: "the-bus",
    part: "BU9799KV",
    options: { glass: "datasheet" },
    view: { preset: "Bus", tab: "Log" },
    script: `7C EA      # ICSET: software reset
7C 00 08 D7 CA 8D 6D E0  # RAM
7C C8      # MODESET: display on
expect text "9.799"
expect clean`,
  },
  {
    title: "RAM mapping",
    text: "Each RAM address is one SEG pin. Its four bits are the four COMs, and COM0 is sent first. So one byte fills two addresses. The address counts up by itself.",
    tryThis: "Change 84 to 8F. Then change the address 02 to 03.",
    section: "from-ram-to-pixel",
    part: "BU9799KV",
    options: { glass: "matrix" },
    view: { preset: "Matrix", tab: "RAM" },
    script: `begin
7C 02 84 21   # from address 2
expect segment SEG2 COM0 on
expect segment SEG5 COM3 on
expect segment SEG2 COM1 off`,
  },
  {
    title: "Multiplexing",
    text: "The chip selects one COM row at a time, for one slot. A pixel that is on gets the full voltage in its row's slot. At all other times a pixel gets one third. The glass responds only to the RMS.",
    tryThis: "In the matrix, press Next slot, and find the pixels that get 5 V.",
    section: "multiplexing-one-row-at-a-time",
    part: "BU9799KV",
    view: { preset: "Matrix" },
    script: `begin
print "12.34"
expect text "12.34"`,
  },
  {
    title: "Bias",
    text: "At 1/2 bias an off pixel gets more voltage than at 1/3 bias, so it can show. We have two models of its SEG level: “mid”, from a related ROHM chip, and “rails”, as other makers use. Nobody has checked which one this chip uses.",
    tryThis: "Compare the RMS values at 1/2 and 1/3 bias. Under Board, change “Off level at 1/2 bias” to rails.",
    section: "bias-and-ghosting",
    part: "BU9799KV",
    view: { preset: "Matrix", tab: "Board" },
    script: `begin bias=1/2
print "2-1"
expect finding ghosting`,
  },
  {
    title: "Inversion",
    text: "DC destroys liquid crystal, so the chip mirrors every level. Line inversion does that inside each slot. Frame inversion does it once in each frame, which takes less current. The RMS is the same.",
    tryThis: "In the script, change frame to line. Watch the two plots.",
    section: "frame-rate-and-flicker",
    part: "BU9799KV",
    view: { preset: "Matrix" },
    script: `begin inversion=frame
print "FLIP"
expect text "FL1P"
expect clean`,
  },
  {
    title: "Contrast and ghosting",
    text: "This glass is made for 3.5 V, but it gets 5 V. So even its off segments are above the threshold. The EVR register lowers the drive voltage in 32 steps, while the supply stays the same.",
    tryThis: "Under Registers, set Contrast (EVR) to 13 for a clean picture. Then set it to 28.",
    section: "contrast",
    part: "BU9799KV",
    options: { glassVolts: 3.5 },
    view: { preset: "Matrix", tab: "Registers" },
    script: `begin
print "3.5 - 5"
expect finding ghosting`,
  },
  {
    title: "Blink",
    text: "BLKCTL makes the whole display blink, with no more bytes on the bus. The RAM does not change. We assume that the SEG pins send the off waveform for half of each period.",
    tryThis: "Change F2 to F1 for a slower blink, or to F3 for a faster one.",
    part: "BU91799KV-M",
    view: { signals: ["COM0"] },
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
    text: "“Start Sequence Example 2” in both 2-wire datasheets sends E9, and says that it selects the internal clock. But its last bit selects the external clock. The chip acknowledges every byte, and shows nothing.",
    tryThis: "Change E9 to E8. Or, under Board, set an external clock of 40.96 kHz.",
    part: "BU91799KV-M",
    view: { signals: ["COM0"], tab: "Board" },
    script: `7C EA C0 00 0A BC 9E 00*22
7C E9 BF F0 FC E0 F8 C8
wait 50ms
expect text ""
expect finding no-external-clock`,
  },
  {
    title: "Four frames",
    text: "This 3-wire part takes its display and control bits in four frames. The last two bits, DD, say which frame it is. The device code is sent while SCE is low, and the frame takes effect when SCE falls. We reconstructed the position of each bit.",
    tryThis: "Point at a segment, and find its bit under Frames. Then open a transfer under Log.",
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
    text: "Up to six segment pins can drive LEDs instead, with PWM or as plain outputs. A new duty starts with the next period, so no pulse is cut short. A plain output follows the first display bit of its pin.",
    tryThis: "Change pwmDuty1 in the script, and watch its LED under the glass. Then, under Board, set INHb low.",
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
    text: "A key press starts two scans of KS1 to KS6. If they agree, SDO goes low 9840 clocks after the press. It stays low until the controller reads the 30 key bits.",
    tryThis: "Press a key on the pad, then Read keys. Read again without a press, and see the finding.",
    section: "key-scan",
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
    text: "In power-saving mode the display and the oscillator stop. The KS lines that the BU bits leave high can still detect a key, and the read then has PA = 1. The chip stays asleep until the controller wakes it.",
    tryThis:
      "Press key 3, whose line is low: nothing happens. Press key 28, and read it. Then, under Registers, set Power saving to normal mode.",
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
    text: "Without diodes, current flows backwards through pressed keys. If three corners of a rectangle are pressed, the chip reports the fourth too. Here KD1, KD2 and KD6 also give KD7.",
    tryThis: "Turn Diodes on in the key pad's options, and look at the last read again.",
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
    text: "This chip's oscillator can run at 300 to 720 kHz, so a key request takes 13.7 to 32.8 ms. A wait of 17 ms is enough at the nominal 600 kHz. Here the oscillator is at its slowest, so the read comes too early.",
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
    text: "You can run real code here: MicroPython like this, an Arduino sketch, C, or an AVR binary. Its bus calls go to the emulated chip. Each segment shows which line wrote it.",
    tryThis: "Press Run, and point at a segment. Then comment out the last line, and run it again.",
    part: "BU9799KV",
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
    view: { signals: ["COM0"], tab: "Log" },
    script: `wait 50ms
expect text "42"
expect clean`,
  },
  {
    title: "Your own glass",
    text: "The wiring of the glass decides which bit lights which segment. Its datasheet gives that as a table of pins and COMs. Paste your table anywhere on this page. Then print and the generated drivers use it.",
    tryThis: "Use the sample glass, and see how the bytes under Log change. Then press Driver.",
    part: "BU9799KV",
    table: `PIN   1   2    3   4    5     6     7     8
COM1  1A  1F   2A  2F   COM1
COM2  1B  1G   2B  2G         COM2
COM3  1C  1E   2C  2E               COM3
COM4  DP1 1D   BAT 2D                     COM4`,
    view: { signals: ["COM0"], tab: "Log" },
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
