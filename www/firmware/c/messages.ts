// What clang and the linker print, read into one shape.

export interface Message {
  severity: "error" | "warning";
  text: string;
  /** As the compiler knows it. For the linker's messages it is the unit, if any. */
  path: string;
  line?: number;
  column?: number;
  /** The stretches of its line that it points to. Columns count bytes from 1, and the end is not in the stretch. */
  ranges: { column: number; endColumn: number }[];
  notes: Omit<Message, "notes" | "severity">[];
  isLinkers: boolean;
}

export function readMessages(output: string): Message[] {
  const messages: Message[] = [];
  for (const printed of output.split("\n")) {
    const [, path = "", line, column, spans = "", severity, text = ""] =
      printed.match(/^(.+?):(\d+):(\d+):(?:((?:\{[\d:-]+\})+):)? (?:fatal )?(error|warning|note): (.*)/) ?? [];
    const [, unit = "", linkers] = printed.match(/^wasm-ld: error: (?:(.+?)\.o: )?(.*)/) ?? [];
    const ranges = [...spans.matchAll(/\{(\d+):(\d+)-\1:(\d+)\}/g)].map((match) => ({
      column: Number(match[2]),
      endColumn: Number(match[3]),
    }));
    const said = {
      text: text.replaceAll("segscope_avr_", ""),
      path,
      line: Number(line),
      column: Number(column),
      ranges,
      isLinkers: false,
    };
    if (severity === "note") messages.at(-1)?.notes.push(said);
    else if (severity === "error" || severity === "warning") messages.push({ ...said, severity, notes: [] });
    else if (linkers)
      messages.push({ severity: "error", text: linkers, path: unit, ranges: [], notes: [], isLinkers: true });
  }
  return messages;
}

export const errorsIn = (output: string): Message[] =>
  readMessages(output).filter(({ severity }) => severity === "error");

export const missingHeader = ({ text }: Message): string | undefined => text.match(/^'(.+)' file not found/)?.[1];

/** The name that is used with no declaration. */
export const undeclaredName = ({ text }: Message): string | undefined =>
  text.match(
    /^(?:call to undeclared (?:library )?function|use of undeclared identifier|unknown type name) '(\w+)'/,
  )?.[1];

/** The symbol that is declared and never defined, as the linker spells it. */
export const undefinedSymbol = ({ text }: Message): string | undefined => text.match(/^undefined symbol: (.+)/)?.[1];

const AVR_NAMES =
  /'((PORT|DDR|PIN)[A-L]|SP[CSD]R|TW(CR|DR|BR|SR)|USI[CSD]R|TWI0|TCCR\d[A-C]?|TIMSK\d?|OCR\d[AB]|TCNT\d|UCSR\d[A-C]|UDR\d|SREG|MCUCR|EI[CM]\w+|PCICR|AD(CSRA|MUX)|port(Output|Input|Mode)Register|digitalPinTo(Port|BitMask))'|an ISR cannot/;

export const touchesAvrRegisters = ({ text }: Message): boolean => AVR_NAMES.test(text);
