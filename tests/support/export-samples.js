// Transfers written out as each analyser's decoder, and each command-line tool, has them.
import { hex, TRANSFERS } from "./samples.js";

/** @typedef {(transfers: number[][]) => string} Writer */

const BYTE_SECONDS = 90e-6;

const lines = (rows) => `${rows.flat(3).join("\n")}\n`;
const isRead = (bytes) => (bytes[0] & 1) === 1;
const direction = (bytes) => (isRead(bytes) ? "Read" : "Write");
const ox = (byte) => `0x${hex(byte)}`;
const lower = (byte) => hex(byte).toLowerCase();
const withoutHeader = (write) => (transfers) => write(transfers).replace(/.*\n/, "");

/** Calls `write` for each transfer with `at`, which gives a byte's time in seconds: 100 kHz, and 1 ms between transfers. */
function timed(transfers, write) {
  let start = 0;
  return transfers.map((bytes, id) => {
    const first = start + 0.001;
    start = first + bytes.length * BYTE_SECONDS;
    return write(bytes, (index) => first + index * BYTE_SECONDS, id);
  });
}

/** What sigrok's I²C decoder says, as [seconds, text]. */
function annotations(transfers) {
  return timed(transfers, (bytes, at) => [
    [at(-0.1), "Start"],
    ...bytes.flatMap((byte, index) => [
      [at(index), `${index ? "Data" : "Address"} ${direction(bytes).toLowerCase()}: ${hex(index ? byte : byte >> 1)}`],
      [at(index + 0.85), "ACK"],
    ]),
    [at(bytes.length), "Stop"],
  ]).flat();
}

const results = (transfers) =>
  lines([
    "Time [s], Analyzer Name, Decoded Protocol Result",
    timed(transfers, (bytes, at) =>
      bytes.map((byte, index) => {
        const value = index ? ox(byte) : `Setup ${direction(bytes)} to [${ox(byte)}]`;
        return `${at(index).toFixed(9)},I2C,${value} + ACK`;
      }),
    ),
  ]);

/** This export has a row for an address alone only if nothing acknowledged it. */
const packets = (hasIds) => (transfers) =>
  lines([
    "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK",
    timed(transfers, (bytes, at, id) => {
      const address = ox(bytes[0] >> 1);
      const way = direction(bytes);
      if (bytes.length === 1) return `${at(0).toFixed(9)},,${address},,${way},NAK`;
      return bytes
        .slice(1)
        .map((byte, index) => `${at(index + 1).toFixed(9)},${hasIds ? id : 0},${address},${ox(byte)},${way},ACK`);
    }),
  ]);

const table = (transfers) =>
  lines([
    'name,type,start_time,duration,"ack","address","read","data"',
    timed(transfers, (bytes, at) => [
      `"I2C","start",${at(-0.1).toFixed(9)},0.00000002,,,,`,
      `"I2C","address",${at(0).toFixed(9)},0.00008,true,${ox(bytes[0] >> 1)},${isRead(bytes)},`,
      bytes.slice(1).map((byte, index) => `"I2C","data",${at(index + 1).toFixed(9)},0.00008,true,,,${ox(byte)}`),
      `"I2C","stop",${at(bytes.length).toFixed(9)},0.00000002,,,,`,
    ]),
  ]);

const kingst = (transfers) =>
  lines([
    "Time[s],Packet ID,Address,Read/Write,Data",
    timed(transfers, (bytes, at, id) =>
      [at(0).toFixed(7), id, ox(bytes[0]), direction(bytes), bytes.slice(1).map(ox).join(" ")].join(),
    ),
  ]);

const dsview = (transfers) =>
  lines([
    "Id,Time[ns],1:I²C: Address/Data",
    annotations(transfers).map(([time, text], index) => `${index + 1},${(time * 1e9).toFixed(2)},${text}`),
  ]);

const pulseView = (transfers) =>
  lines(
    annotations(transfers).map(([time, text]) => {
      const sample = Math.round(time * 1e6);
      return `${sample}-${sample + 5} I²C: Address/Data: ${text}`;
    }),
  );

const terminal = (transfers) =>
  lines(
    transfers.map((bytes) => {
      const data = bytes.length > 1 ? ` data: ${bytes.slice(1).map(ox).join(" ")} ` : "";
      return `${direction(bytes).toLowerCase()} to ${ox(bytes[0] >> 1)} ack${data}`;
    }),
  );

const spy = (transfers) =>
  lines(
    transfers.map((bytes) => {
      const address = `h${hex(bytes[0])} [ h${hex(bytes[0] >> 1)} | ${isRead(bytes) ? "RD" : "WR"} ]`;
      return ["Start", address, ...bytes.slice(1).map((byte) => `h${hex(byte)}`), "Stop"].join(", ");
    }),
  );

const trace = (transfers) =>
  lines([
    "# tracer: nop",
    "#",
    timed(transfers, (bytes, at) => {
      const stamp = (index) => `  panel-812     [001] .....   ${(90 + at(index)).toFixed(6)}:`;
      const message = `i2c-1 #0 a=0${lower(bytes[0] >> 1)} f=000${bytes[0] & 1} l=${bytes.length - 1}`;
      const data = `[${bytes.slice(1).map(lower).join("-")}]`;
      return [
        isRead(bytes)
          ? [`${stamp(0)} i2c_read: ${message}`, `${stamp(bytes.length)} i2c_reply: ${message} ${data}`]
          : `${stamp(0)} i2c_write: ${message} ${data}`,
        `${stamp(bytes.length)} i2c_result: i2c-1 n=1 ret=1`,
      ];
    }),
  ]);

/** A command cannot say what a read returns, so a read comes back as its address alone. */
const i2cTools = (transfers) =>
  lines(
    transfers.map((bytes) => {
      const message = `${isRead(bytes) ? "r" : "w"}${bytes.length - 1}@0x${lower(bytes[0] >> 1)}`;
      const data = isRead(bytes) ? [] : bytes.slice(1).map((byte) => `0x${lower(byte)}`);
      return ["i2ctransfer -y 1", message, ...data].join(" ");
    }),
  );

const pirateCommand = (bytes) => `I2C>[${bytes.map(ox).join(" ")}]`;
const pirateEcho = (bytes) => ["I2C START BIT", bytes.map((byte) => `WRITE: ${ox(byte)} ACK`), "I2C STOP BIT"];

/**
 * Each takes 2-wire transfers as on the wire. Where a format has two ways to write addresses, only transfers that
 * include one to the chip are sure to read back the same.
 * @type {Record<string, Writer>}
 */
export const WRITERS = {
  "logic1-results": results,
  "logic1-results-headerless": withoutHeader(results),
  "logic-packets": packets(true),
  "logic-packets-id0": packets(false),
  "logic-packets-headerless": withoutHeader(packets(true)),
  "logic2-table": table,
  "logic2-table-headerless": withoutHeader(table),
  "logic2-terminal": terminal,
  "kingst-rows": kingst,
  "kingst-rows-headerless": withoutHeader(kingst),
  "dsview-decoder": dsview,
  "dsview-decoder-headerless": withoutHeader(dsview),
  "sigrok-annotations": (transfers) => lines(annotations(transfers).map(([, text]) => `i2c-1: ${text}`)),
  "sigrok-annotations-pulseview": pulseView,
  "waveforms-spy": spy,
  "linux-trace": trace,
  "i2c-tools": i2cTools,
  "bus-pirate": (transfers) => lines(transfers.map(pirateCommand)),
  "bus-pirate-session": (transfers) => lines(transfers.map((bytes) => [pirateCommand(bytes), pirateEcho(bytes)])),
};

/** Each is [format, file name, content], and gives `TRANSFERS`. */
export const EXPORT_SAMPLES = [
  ["logic2-terminal", "logic2-terminal.txt"],
  ["waveforms-spy", "waveforms-spy.txt"],
  ["linux-trace", "linux-trace.txt"],
  ["kingst-rows", "kingst-rows.csv"],
  ["dsview-decoder", "dsview-decoder.csv"],
  ["logic1-results", "logic1-results-headerless.csv"],
  ["logic-packets", "logic-packets-headerless.csv"],
  ["logic2-table", "logic2-table-headerless.csv"],
  ["kingst-rows", "kingst-rows-headerless.csv"],
  ["dsview-decoder", "dsview-decoder-headerless.csv"],
  ["bus-pirate", "bus-pirate-session.txt"],
].map(([format, name]) => [format, name, WRITERS[name.replace(/\.\w+$/, "")](TRANSFERS)]);
