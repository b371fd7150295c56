// The stream of samples.js again, in each further way that analysers, oscilloscopes and simulators store levels.
import { i2cEdges, resample, toVcd } from "./edges.js";
import { TRANSFERS, zip } from "./samples.js";

const edges = i2cEdges(TRANSFERS);
/** [SCL, SDA] in each microsecond. */
const samples = resample(edges, 1000);
const lines = (...rows) => `${rows.flat(2).join("\n")}\n`;
const seconds = (nanoseconds) => (nanoseconds * 1e-9).toFixed(9);
const edgeRows = (row) => edges.map(([time, { SCL, SDA }]) => row(time, SCL, SDA));
const chunks = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, index) => list.slice(index * size, (index + 1) * size));

const longs = (...numbers) => Buffer.from(BigUint64Array.from(numbers, BigInt).buffer);

/** Runs of up to 8,192 samples, each as its length less one. */
function saleaeRuns(levels) {
  const values = levels
    .join("")
    .match(/0+|1+/g)
    .map((run) => run.length - 1);
  return Buffer.from(values.flatMap((value) => (value < 64 ? [value] : [0x40 | (value >> 7), value & 0x7f])));
}

function saleaeChannel(version, channel) {
  const size = 300;
  const parts = chunks(
    samples.map((levels) => levels[channel]),
    size,
  );
  const chunk = (levels, index) => {
    const span = longs(index * size, index * size + levels.length);
    const runs = saleaeRuns(levels);
    return version === 1
      ? [span, longs(levels.length, 1e6, 1, runs.length), runs, longs(1, 0, 0), Buffer.of(levels[0], 0, 0, 0)]
      : [span, Buffer.of(levels[0], 0), longs(runs.length), runs];
  };
  return Buffer.concat([
    Buffer.from("<SALEAE>"),
    Buffer.of(version, 0, 0, 0, 100, 0, 0, 0, 1),
    Buffer.from(Float64Array.of(1e6).buffer),
    Buffer.alloc(18),
    longs(parts.length),
    ...parts.flatMap(chunk),
  ]);
}

function saleaeSession(version) {
  const rowsSettings = ["SCL", "SDA"].map((name, deviceChannel) => ({
    name,
    channel: { type: "Digital", deviceChannel },
  }));
  return zip({
    "digital-0.bin": saleaeChannel(version, 0),
    "digital-1.bin": saleaeChannel(version, 1),
    "meta.json": JSON.stringify({ data: { rowsSettings } }),
  });
}

function dsviewSession() {
  const blocks = chunks(samples, 256);
  const header = lines(
    ["[header]", "device mode = 0", `total samples = ${samples.length}`, `total blocks = ${blocks.length}`],
    ["samplerate = 1 MHz", "probe0 = SCL", "probe5 = SDA"],
  );
  const packed = (block, channel) =>
    chunks(block, 8).map((eight) => eight.reduce((byte, levels, place) => byte | (levels[channel] << place), 0));
  const entries = [0, 5].flatMap((probe, channel) =>
    blocks.map((block, index) => [`L-${probe}/${index}`, packed(block, channel)]),
  );
  return zip({ header, ...Object.fromEntries(entries) });
}

/** `row` is given the microsecond, and the volts of SCL and SDA with some ripple. */
const analogRows = (row) =>
  samples.map((levels, time) => row(time, ...levels.map((high, pin) => 3.3 * high + 0.1 * Math.sin(time * (2 + pin)))));
const timedVolts = analogRows((time, ...volts) => `${seconds(1000 * time - 1e5)},${volts.map((it) => it.toFixed(2))}`);

function dump(variables, values) {
  const changes = edgeRows((time, clock, data) => [`#${time}`, ...values(clock, data)]);
  return lines(
    "$timescale 1ns $end",
    "$scope module tb $end",
    variables,
    "$upscope $end",
    "$enddefinitions $end",
    changes,
  );
}

const scope = (name, clock, data) => [
  `$scope module ${name} $end`,
  `$var wire 1 ${clock} scl $end`,
  `$var wire 1 ${data} sda $end`,
  "$upscope $end",
];
const spareWires = Array.from({ length: 70 }, (_, index) => `$var wire 1 w${index} gpio [${index}] $end`);

/** Each is [format, file name, content], and gives `TRANSFERS`. */
export const LEVEL_SAMPLES = [
  ["saleae-session", "version1.sal", saleaeSession(1)],
  ["saleae-session", "version2.sal", saleaeSession(2)],
  ["dsview-session", "blocks.dsl", dsviewSession()],
  [
    "scope-csv",
    "rigol.csv",
    lines(
      "X,CH1,CH2,Start,Increment,",
      "Sequence,Volt,Volt,-1.000000e-04,1.000000e-06",
      analogRows((time, ...volts) => `${time},${volts.map((it) => it.toExponential(2))},`),
    ),
  ],
  ["scope-csv", "keysight.csv", lines("x-axis,1,2", "second,Volt,Volt", timedVolts)],
  ["scope-csv", "tektronix.csv", lines("Model,MSO2024", "Sample Interval,1e-06", "", "TIME,CH1,CH2", timedVolts)],
  [
    "scope-csv",
    "picoscope.csv",
    lines(
      ["Time,Channel A,Channel B", "(ms),(V),(mV)", ""],
      analogRows((time, clock, data) => `${(time / 1000).toFixed(3)},${clock.toFixed(2)},${(1000 * data).toFixed(1)}`),
    ),
  ],
  [
    "saleae-csv",
    "unrecorded.csv",
    lines(
      "Time [s],SCL,SDA",
      "-0.000005000,1,X",
      edgeRows((time, ...levels) => `${seconds(time)},${levels}`),
      "0.010000000,X,X",
    ),
  ],
  [
    "saleae-csv",
    "sample-numbers.csv",
    lines(
      "Sample, Channel 0, Channel 1",
      edgeRows((time, ...levels) => [time / 1000, ...levels].join(", ")),
    ),
  ],
  [
    "saleae-csv",
    "packed.csv",
    lines(
      "Time[s], Data[Hex]",
      edgeRows((time, clock, data) => `${seconds(time)}, ${(4 * clock + 8 * data).toString(16)}`),
    ),
  ],
  ["saleae-csv", "no-header.csv", lines(edgeRows((time, ...levels) => `${seconds(time)},${levels}`))],
  [
    "sigrok-csv",
    "sigrok-times.csv",
    lines(
      ["; Channels (2/8): SCL, SDA", "; Samplerate: 24 MHz", "Time,SCL,SDA"],
      edgeRows((time, ...levels) => `${41 * ((time / 1000) * 24 + 1)},${levels}`),
    ),
  ],
  ["vcd", "weak-levels.vcd", toVcd(edges).replace(/^1/gm, "H")],
  ["vcd", "dumpvars.vcd", toVcd(edges).replace('#0\n1!\n1"', () => '$dumpvars\n1!\n1"\n$end')],
  ["vcd", "vector.vcd", dump("$var wire 8 ! PORTC [7:0] $end", (clock, data) => [`b${clock}${data}0000 !`])],
  [
    "vcd",
    "wide.vcd",
    dump([...spareWires, ...scope("sensor", "a", "b"), ...scope("lcd", "!", "%")], (clock, data) => [
      `${clock}!`,
      `${data}%`,
    ]),
  ],
];
