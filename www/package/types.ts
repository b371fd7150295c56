import type {
  BuiltInGlass,
  CaptureReading,
  CaptureSummary,
  DecodedByte,
  FieldSymbol,
  Diagnostic as Finding,
  FindingCode,
  FrameLayout,
  KeyRead,
  Segment,
  Settings,
  State,
  Transfer,
} from "../generated/types.js";

/** A segment pin and a COM pin, by name or by their numbers in the datasheet. */
export type Wire = [seg: string | number, com: string | number];

export interface GlassLegend {
  /** What is written. */
  text: string;
  /** The centre of the text. */
  x: number;
  y: number;
  /** The size of its font. Default: 20. */
  size?: number;
}

export interface GlassCharacter {
  /** Its number of segments. Default: "seven". */
  type?: "seven" | "fourteen";
  /** Its left edge. Default: after the character before it. */
  x?: number;
  /** Its top edge. Default: just under the top of the glass. */
  y?: number;
  /** Default: 100. */
  height?: number;
  /** The wire of each segment, by names such as `a` and `point`. Any can be left out. */
  segments: Record<string, Wire>;
}

export type GlassShape = { seg: Wire[0]; com: Wire[1]; label?: string } & (
  | { path: string; transform?: number[]; fillRule?: "nonzero" | "evenodd" }
  | GlassLegend
);

/** A glass of your own. */
export interface Glass {
  /** The version of this format. */
  version: 1;
  /** Its name. Default: "custom". */
  name?: string;
  /** In the glass's own units. Both can be left out if there are only characters. */
  width?: number;
  /** In the same units, with y downwards. */
  height?: number;
  /** What `print` writes and `text()` reads, in reading order. Default: none. */
  characters?: GlassCharacter[];
  /** The other segments, such as icons. Default: none. */
  shapes?: GlassShape[];
  /** Text that is printed on the glass, and always shows. Default: none. */
  legends?: GlassLegend[];
}

/** What TypeScript makes of JSON, in which each word is any string and each pair any array. */
type AsJson<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends readonly (infer Item)[]
      ? readonly AsJson<Item>[]
      : { [Key in keyof Value]: AsJson<Value[Key]> | (string extends Key ? undefined : never) };

/** A glass as it is imported from a JSON file. The simulator checks it in full. */
export type GlassJson = AsJson<Glass>;

/** A canvas element or an OffscreenCanvas, in terms that need no DOM library. */
export interface Canvas {
  width: number;
  height: number;
  getContext(kind: "2d"): unknown;
}

/** The board and the glass around the chip. */
export interface SimulatorOptions {
  /** The supply, in volts. Default: 5. */
  vdd?: number;
  /** The LCD supply of a 2-wire part, in volts. Default: 5, or 0 on a part where VLCD is the bottom rail. */
  vlcd?: number;
  /** The LCD panel: the name of one of ours, or your own. Default: "digits". */
  glass?: BuiltInGlass | Glass | GlassJson;
  /** The glass's rated voltage. Default: the drive voltage at creation. */
  glassVolts?: number;
  /** The clock on OSCIN or OSC. Default: 0, which is none. */
  externalClockHz?: number;
  /** The rate of SCL for `write`, scripts and the driver. Default: 250,000. */
  busHz?: number;
  /** Where an unlit segment's pin sits at 1/2 bias on ROHM's parts. Sanyo's always use the rails. Default: "mid". */
  halfBias?: "mid" | "rails";
  /** Whether each key has a diode. Without them, three keys can report a fourth. Default: true. */
  keyDiodes?: boolean;
  /** What RAM holds before it is written. Either way it is marked undefined. Default: "zero". */
  powerOnRam?: "zero" | "random";
  /** Chooses the random RAM and registers, from 0 to 2³² − 1. Default: 1. */
  seed?: number;
  /** Replaces the payload layout of a 3-wire part. Default: the part's own, which for ROHM's is reconstructed. */
  frameLayout?: FrameLayout;
  /** Where in its datasheet's range the internal oscillator runs. Default: "nominal". */
  oscillator?: "nominal" | "slowest" | "fastest";
  /** The controller's high level, in volts. Default: VDD. */
  logicVolts?: number;
}

/** A line of a program that was run as firmware. */
export interface SourceLine {
  file: string;
  line: number;
}

export interface Diagnostic extends Finding {
  /** A later release may have more. */
  code: FindingCode | (string & {});
  /** The line of the firmware that caused it. */
  source?: SourceLine;
}

export interface LogEntry extends Transfer {
  /** The line of the firmware that began it. */
  source?: SourceLine;
  /** Each byte with its named bit fields. */
  readonly decoded: DecodedByte[];
}

export interface Waveform {
  /** In seconds since the simulator was made. */
  times: Float64Array;
  /** The level from each of those times on. */
  volts: Float64Array;
}

export interface SignalSpan {
  /**
   * Pins, or differences such as "COM0-SEG3". Default: in a VCD, the bus, INHb and every COM and SEG pin; in a picture,
   * the COMs and one pixel.
   */
  signals?: readonly string[];
  /** In seconds. Default: in a VCD, the start of the history; in a picture, two frames before `to`. */
  from?: number;
  /** In seconds. Default: in a VCD, now; in a picture, two frames after `from`, or the end of the present two. */
  to?: number;
}

export interface WaveformView extends SignalSpan {
  /** The colours of the picture. Default: "light". */
  theme?: "light" | "dark";
}

export type CaptureSource = string | ArrayBuffer | ArrayBufferView | Blob | AsyncIterable<Uint8Array>;

export interface CaptureOptions extends CaptureReading {
  /** Cancels the load, which then changes nothing. */
  signal?: AbortSignal;
  /** Called now and then with a number from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export type DriverSettings = Settings & { [Symbol in FieldSymbol]?: number };

/** High-level calls. Each goes over the bus as real bytes, and returns the transfers that it sent. */
export interface Driver {
  /** Starts the display, blank, with key scan on where the part has it. */
  begin(settings?: DriverSettings): Uint8Array[];
  /** Changes the named settings and nothing else. */
  configure(settings: DriverSettings): Uint8Array[];
  /** Shows the text from the left, and blanks the other characters. */
  print(text: string): Uint8Array[];
  /** Turns the pixel at this segment pin and COM pin on or off. */
  setSegment(seg: string, com: string, on: boolean): Uint8Array[];
  /** Turns every pixel off. */
  clear(): Uint8Array[];
  /** A real 43 read. */
  readKeys(): KeyRead;
}

/** An I²C controller on a 2-wire part, a byte at a time. */
export interface I2c {
  /** A START, or in a transfer a repeated START. The rate is `busHz` unless it is given. */
  start(options?: { hz?: number }): void;
  /** Returns whether the byte was acknowledged. */
  write(byte: number): boolean;
  /** Sends a STOP. With no transfer open, it does nothing. */
  stop(): void;
}

export interface SpiOptions {
  /** The rate of SCL. Default: the simulator's `busHz`. */
  hz?: number;
  /** The chip works in modes 0 and 3. Default: 0. */
  mode?: 0 | 1 | 2 | 3;
  /** By default the part's own, which is "lsb". */
  bitOrder?: "msb" | "lsb";
}

/** An SPI controller on a 3-wire part. Drive SCE with `setPin`. */
export interface Spi {
  /** Eight clocks on SCL and SDI. Returns the byte that was read from SDO. */
  transfer(byte: number, options?: SpiOptions): number;
}

/** One chip on its board. Times are seconds and levels are volts. A call that throws has changed nothing. */
export interface Simulator {
  /** Seconds since the simulator was made. */
  readonly time: number;
  /** High-level calls, such as `print`. */
  readonly driver: Driver;
  /** The bus of a 2-wire part, a byte at a time. */
  readonly i2c: I2c;
  /** The bus of a 3-wire part, a byte at a time. */
  readonly spi: Spi;
  /**
   * One transfer as on the wire, from the address byte or device code on. It takes its time on the bus. `bitOrder` is
   * how the sender shifts each byte out. Default: the part's own.
   */
  write(bytes: readonly number[] | Uint8Array, options?: { bitOrder?: "msb" | "lsb" }): LogEntry;
  /** Runs script text. It throws if a line cannot be read. A failed `expect` is a finding. */
  run(script: string): void;
  /** Lets this many seconds pass. */
  advance(seconds: number): void;
  /** Lets time pass up to this moment, which must not lie before `time`. */
  advanceTo(time: number): void;
  /** A pin as a controller reads it. */
  level(pin: string): boolean;
  /** Drives SCL, SDA, SCE, SDI, INHb, or the test pin that disables the power-on reset. */
  setPin(name: string, high: boolean): void;
  /** A pin's level now. SDA and SDO read as pulled-up lines. */
  voltage(name: string): number;
  /** Changes the supplies that are given. Given together, they switch in the order that the datasheet asks for. */
  setSupply(supply: { vdd?: number; vlcd?: number }): void;
  /** Sets the clock on OSCIN or OSC. 0 Hz is no clock. */
  setExternalClock(hz: number): void;
  /** Presses key KDn, 1 to 30. */
  pressKey(key: number): void;
  /** Releases key KDn, 1 to 30. */
  releaseKey(key: number): void;
  /** The chip's registers, RAM, pins and keys, and its board. It holds no times. */
  state(): State;
  /** The pixels now driven with the on waveform. */
  litSegments(): [seg: string, com: string][];
  /** What the pixel at this segment pin and COM pin shows now, and why. */
  segment(seg: string, com: string): Segment;
  /** What the glass's characters read: a space for a blank position, "?" for an unknown pattern. */
  text(): string;
  /** The level at `from`, then each change. */
  waveform(signal: string, from: number, to: number): Waveform;
  /** The transfers, oldest first, from the index `since` on. Default: all that are kept. */
  log(options?: { since?: number }): LogEntry[];
  /** The cause comes first where one is found, and its symptoms after it; then errors, warnings and notes. */
  diagnostics(): Diagnostic[];
  /** One sentence for each thing that the picture and the findings take on trust. Show them beside a verdict. */
  assumptions(): string[];
  /**
   * A new simulator that has run this one's traffic with the finding's `repair` made. Its log has the repaired bytes.
   * It throws if the finding has no repair. Dispose of it when you are done.
   */
  tryFix(finding: Pick<Diagnostic, "code">): Simulator;
  /** Paints the glass as it is now, at the canvas's size on the page. */
  drawGlass(canvas: Canvas): void;
  /** Paints one trace for each signal, at the canvas's size on the page. */
  drawWaveforms(canvas: Canvas, view?: WaveformView): void;
  /** Adds a file or pasted text to the run, its first moment landing at the present time. */
  loadCapture(source: CaptureSource, options?: CaptureOptions): Promise<CaptureSummary>;
  /** The run as the text of a VCD file. */
  exportVcd(options?: SignalSpan): string;
  /** Frees it. Later calls throw. */
  dispose(): void;
}
