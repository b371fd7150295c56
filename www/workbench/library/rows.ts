// A script as the numbered rows of a datasheet's sequence table.
import type { DecodedByte } from "../../generated/types.js";
import { Handle } from "../../package/handle.js";
import type { LogEntry } from "../../package/types.js";
import { type Focus, onByte, onTransfers } from "../../session/focus.js";
import { counted, hex } from "../../session/format.js";
import { describePart } from "../../session/session.js";
import type { Work } from "../../session/work.js";

export interface Row {
  /** Absent on what the board does and the datasheet's table does not list. */
  number?: number;
  input: string;
  byte?: number;
  meaning: string;
  /** When it has taken effect. */
  time: number;
  focus?: Focus;
}

/** On a 2-wire bus a byte takes nine clocks. */
const CLOCKS = 9;
const JUST_AFTER = 1e-9;

function meaningOf({ fields, meaning }: DecodedByte): string {
  const words = fields.filter(({ name }) => name !== "C").flatMap((field) => field.meaning || []);
  return (words.join(", ") || meaning).replace(/^./, (letter) => letter.toUpperCase());
}

function twoWireRows(handle: Handle, entry: LogEntry): Row[] {
  const clock = handle.simulator.waveform("SCL", entry.time, entry.endTime);
  const rises = clock.times.filter((_, edge) => edge > 0 && (clock.volts[edge] ?? 0) > 0);
  const endOf = (byte: number): number => rises[CLOCKS * (byte + 1) - 1] ?? entry.endTime;
  const data = entry.decoded.filter(({ name }) => name === "data");
  const rows: Row[] = entry.decoded.slice(0, entry.bytes.length - data.length).map((decoded, byte) => ({
    input: byte === 0 ? "Slave address" : decoded.name,
    byte: decoded.value,
    meaning: meaningOf(decoded),
    time: endOf(byte),
    focus: onByte(entry, byte),
  }));
  const addresses = data.flatMap((decoded) => decoded.addresses).map((address) => `${hex(address)}h`);
  const dataRow: Row = {
    input: "Display data",
    meaning: `${counted(data.length, "byte")}, to addresses ${addresses[0]} to ${addresses.at(-1)}`,
    time: endOf(entry.bytes.length - 1),
    focus: { ...onTransfers([entry]), registers: [] },
  };
  return [
    { input: "START", meaning: "A transfer begins", time: entry.time },
    ...rows,
    ...(data.length ? [dataRow] : []),
    { input: "STOP", meaning: "The transfer ends", time: entry.endTime + JUST_AFTER },
  ];
}

function frameRow(entry: LogEntry, statement: string): Row {
  const settings = entry.decoded.flatMap(({ fields }) => fields).filter(({ register }) => register);
  // A frame has too many settings for one row, so only those that its statement names are given.
  const named = settings.filter(({ register }) => statement.includes(` ${register}=`));
  const bits = named.map(({ name, bits, meaning }) => `${name} = ${bits}${meaning && ` (${meaning})`}`);
  return {
    input: entry.summary.replace(/^./, (letter) => letter.toUpperCase()),
    byte: entry.bytes[0],
    meaning: entry.read ? "The read code, then the key bits" : bits.join(", ") || `Sent by: ${statement}`,
    time: entry.endTime + JUST_AFTER,
    focus: onTransfers([entry]),
  };
}

/** Runs the script a line at a time, on a chip of its own, to learn when each line takes effect. */
export function rowsOf({ part, script, options }: Work): Row[] {
  const handle = new Handle(part, options);
  const isTwoWire = describePart(part).wires === 2;
  const rows: Row[] = [{ input: "Power on", meaning: "The display RAM is undefined", time: 0 }];
  if (isTwoWire)
    rows.push(
      { input: "Wait 100 µs", meaning: "The chip initialises itself", time: 0 },
      { input: "STOP", meaning: "Makes the bus idle. Here it is idle already", time: 0 },
    );
  const boardRows = new Set<Row>();
  try {
    for (const [index, line] of script.split("\n").entries()) {
      const [statement = "", comment = ""] = line.split(/#(.*)/).map((half) => half.trim());
      const first = handle.engine.transferCount();
      handle.engine.run(line, index + 1);
      const sent = handle.log(first);
      rows.push(...sent.flatMap((entry) => (isTwoWire ? twoWireRows(handle, entry) : frameRow(entry, statement))));
      if (!statement || sent.length) continue;
      const row = { input: statement, meaning: comment, time: handle.engine.time() };
      rows.push(row);
      if (isTwoWire) boardRows.add(row);
    }
  } finally {
    handle.dispose();
  }
  for (const [index, row] of rows.filter((it) => !boardRows.has(it)).entries()) row.number = index + 1;
  return rows;
}
