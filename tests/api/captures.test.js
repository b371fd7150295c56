import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import test from "node:test";
import { ccbEdges, i2cEdges, toVcd } from "../support/edges.js";
import { EXPORT_SAMPLES } from "../support/export-samples.js";
import { LEVEL_SAMPLES } from "../support/level-samples.js";
import {
  FRAMES,
  hex,
  reversed,
  SESSION_METADATA,
  THREE_WIRE_SAMPLES,
  TRANSFERS,
  TWO_WIRE_SAMPLES,
  zip,
} from "../support/samples.js";
import { codes, complaints, ran, sent, snapshot, TWO_WIRE } from "../support/sim.js";

async function loaded(part, content, options) {
  const sim = await ran(part);
  return { sim, summary: await sim.loadCapture(content, options) };
}

const sample = (name) => [...TWO_WIRE_SAMPLES, ...THREE_WIRE_SAMPLES].find((other) => other[1] === name)[2];

async function* trickle(bytes) {
  for (let start = 0; start < bytes.length; start += 7) yield bytes.subarray(start, start + 7);
}

const AS_SAVED = {
  "with a byte-order mark": (text) => `\ufeff${text}`,
  "as UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "as UTF-16 big-endian with no mark": (text) => Buffer.from(text, "utf16le").swap16(),
  "in a code page": (text) => Buffer.from(text, "latin1"),
  "with CRLF and blank lines": (text) => `\r\n${text.replaceAll("\n", "\r\n")}\r\n\r\n`,
  "with CR": (text) => text.replaceAll("\n", "\r"),
  "with no last line end": (text) => text.trimEnd(),
  "with no-break spaces": (text) => text.replace(/(?<!#define) /g, "\u00a0"),
  "in small chunks": (text) => trickle(Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le")),
};

const AS_TABLES = {
  "with semicolons and decimal commas": (text) =>
    text.replace(/^(?!;).*/gm, (row) => row.replaceAll(",", ";").replace(/(\d)\.(\d)/g, "$1,$2")),
  "with tabs": (text) => text.replace(/^(?!;).*/gm, (row) => row.replaceAll(",", "\t")),
  "in capitals": (text) => text.toUpperCase(),
  "with empty columns and rows": (text) => text.replaceAll("\n", ",,\n,,,\n"),
  "under a title, with notes": (text) =>
    `Bench test, Tuesday\n\n${text.replace(/\n(?=.*\n$)/, "\nthe display is blank here\n")}end of test\n`,
};

for (const [parts, samples, expected] of [
  [TWO_WIRE, TWO_WIRE_SAMPLES, TRANSFERS],
  [["BU97510CKV-M", "BU91510KV-M"], THREE_WIRE_SAMPLES, FRAMES],
]) {
  for (const [format, name, content] of samples) {
    test(`${name} is found to be ${format}, and gives its transfers however it was saved`, async () => {
      for (const part of format === "script" ? parts.slice(0, 1) : parts) {
        const { sim, summary } = await loaded(part, content);
        assert.deepEqual(
          [summary.format, sent(sim), complaints(sim), summary.transfers],
          [format, expected, [], expected.length],
        );
      }
      const ways = typeof content !== "string" ? {} : name.endsWith(".csv") ? { ...AS_SAVED, ...AS_TABLES } : AS_SAVED;
      for (const [way, save] of Object.entries(ways)) {
        const { sim, summary } = await loaded(parts[0], save(content)).catch((error) =>
          assert.fail(`${way}: ${error.message}`),
        );
        assert.deepEqual([summary.format, sent(sim)], [format, expected], way);
        if (way.includes("notes"))
          assert.deepEqual(
            summary.skipped.map(({ text }) => text.slice(0, 5)),
            ["Bench", "the d", "end o"],
          );
      }
    });
  }
}

for (const [format, name, content] of [...EXPORT_SAMPLES, ...LEVEL_SAMPLES]) {
  test(`${name} is found to be ${format}, and gives its transfers however it was saved`, async () => {
    const ways = typeof content === "string" ? AS_SAVED : {};
    for (const [way, save] of Object.entries({ "as it is": (same) => same, ...ways })) {
      const { sim, summary } = await loaded("BU9799KV", save(content)).catch((error) =>
        assert.fail(`${way}: ${error.message}`),
      );
      assert.deepEqual([summary.format, sent(sim)], [format, TRANSFERS], way);
    }
  });
}

test("each assumption is told, and its alternative gives the other reading", async () => {
  const frames = FRAMES.map((bytes) => bytes.map(reversed));
  const cases = [
    ["BU9799KV", "EA C8", [[0x7c, 0xea, 0xc8]], [[0xea, 0xc8]]],
    ["BU9799KV", "3E EA", [[0x3e, 0xea]], [[0x7c, 0xea]]],
    ["BU9799KV", "F8 C8", [[0xf8, 0xc8]], [[0x7c, 0xf8, 0xc8]]],
    ["BU9799KV", sample("packets.csv"), TRANSFERS, TRANSFERS.map((bytes) => bytes.with(0, 0x3e))],
    ["BU91510KV", sample("frames-msb.txt"), FRAMES, frames],
    ["BU91510KV", sample("payloads.txt"), FRAMES, FRAMES.map((bytes) => bytes.slice(1))],
  ];
  for (const [part, content, first, other] of cases) {
    const { sim, summary } = await loaded(part, content);
    assert.deepEqual(
      [sent(sim), sent((await loaded(part, content, summary.assumptions[0].alternative)).sim)],
      [first, other],
    );
  }
});

test("the 520's code reads the same both ways, so its bit order comes from DD", async () => {
  const frames = sent(await ran("BU91520KV", "begin"));
  for (const spell of [hex, (byte) => hex(reversed(byte))]) {
    assert.deepEqual(
      sent((await loaded("BU91520KV", frames.map((bytes) => bytes.map(spell).join(" ")).join("\n"))).sim),
      frames,
    );
  }
});

test("channels are found by name, by behaviour, or as given", async () => {
  for (const [part, edges, expected] of [
    ["BU9799KV", i2cEdges(TRANSFERS), TRANSFERS],
    ["BU91510KV", ccbEdges(FRAMES), FRAMES],
  ]) {
    const pins = Object.keys(edges[0][1]);
    const aliased = (pin) => `lcd_${{ SCL: "clk", SDI: "di", SCE: "ce" }[pin] ?? pin}`;
    const anonymous = (pin) => `D${7 - pins.indexOf(pin)}`;
    const channels = Object.fromEntries(pins.map((pin) => [pin, anonymous(pin)]));
    for (const [rename, options, assumptions] of [
      [aliased, {}, 0],
      [anonymous, {}, 1],
      [anonymous, { channels }, 0],
    ]) {
      const { sim, summary } = await loaded(part, toVcd(edges, rename), options);
      assert.deepEqual(
        [sent(sim), summary.assumptions.length, summary.channels.map(({ pin }) => pin)],
        [expected, assumptions, pins],
      );
    }
  }
});

test("a capture lands at the present time and keeps its own timing, INH included", async () => {
  const edges = i2cEdges(TRANSFERS).map(([time, levels]) => [time + 5e9, { ...levels, INH: 0 }]);
  const sim = await ran("BU9799KV", "wait 2s");
  await sim.loadCapture(toVcd(edges));
  assert.ok(Math.abs(sim.log()[0].time - 2.00001) < 1e-12 && codes(sim).includes("inhibited"));
});

test("a VCD with many blocks of edges and times of any length is read whole", async () => {
  const transfers = Array.from({ length: 300 }, (_, index) => [0x7c, 0, ...Array(25).fill(index % 256)]);
  const edges = i2cEdges(transfers);
  for (const offset of [0, 1e8, 1e12, 9e15]) {
    const shifted = toVcd(edges).replace(/^#(\d+)/gm, (_, time) => `#${BigInt(time) + BigInt(offset) * 100n}`);
    const { sim, summary } = await loaded("BU9799KV", shifted);
    assert.deepEqual([sent(sim), summary.duration], [transfers, edges.at(-1)[0] / 1e9]);
  }
});

test("the traps of real exports are read", async () => {
  const header = "Time [s], Analyzer Name, Decoded Protocol Result\n";
  const vcd = toVcd(i2cEdges(TRANSFERS))
    .replace(/!$|! /gm, (id) => id.replace("!", "0"))
    .replaceAll('"', "1")
    .replace("#0\n10\n11", "$dumpvars\nx0\nz1\n$end\n#0");
  const cases = [
    [
      `${header}-1e-3,I2C,Setup Write to ['124' (0x7C)] + ACK\n0,I2C,'234' (0xEA) + ACK\n1,Async Serial,'65'\n2,I2C,200 + NAK\n`,
      [[0x7c, 0xea, 0xc8]],
    ],
    [
      `${header}0,I2C,Setup Write to [|] + ACK\n0.1,I2C,'200' + ACK\n0.2,I2C,5 + ACK\n0.3,I2C,COMMA + ACK\n`,
      [[0x7c, 0xc8, 0x35, 0x2c]],
    ],
    [
      sample("packets.csv")
        .replace(/,1,0x3E/g, ",0,0x3E")
        .replaceAll("0x3E", "0x7C"),
      TRANSFERS,
    ],
    [
      'name,type,start_time,duration,ack,address,read,data\nI2C,address,2026-02-28T23:59:59.9+00:00,0,true,">",false,\nI2C,data,2026-03-01T01:00:00.1+01:00,0,true,,,"\n"\nI2C,data,2026-03-01T00:00:00.2Z,0,true,,,"\\xC8"\n',
      [[0x7c, 0x0a, 0xc8]],
    ],
    [vcd, TRANSFERS],
    ["i2ctransfer -y 1 w4@0x3e 0x00 0xfe+ \\\n w3 0 7= r1", [[0x7c, 0, 0xfe, 0xff, 0], [0x7c, 0, 7, 7], [0x7d]]],
    [
      "# i2cset -y 1 0x3e 0x00 0x0a 0xbc i\n# i2cset -y 1 62 0 0x1234 w",
      [
        [0x7c, 0, 0x0a, 0xbc],
        [0x7c, 0, 0x34, 0x12],
      ],
    ],
    [
      "[0x7c 0 0xff:3[0x7d r]",
      [
        [0x7c, 0, 0xff, 0xff, 0xff],
        [0x7d, 0xff],
      ],
    ],
    [
      "uint8_t rows[2][3] = {{0x7C, 0xEA}, {0x7C, 0xC8}};",
      [
        [0x7c, 0xea],
        [0x7c, 0xc8],
      ],
    ],
    [
      "7C\nEA\nC8\n\n7C\nF2\n",
      [
        [0x7c, 0xea, 0xc8],
        [0x7c, 0xf2],
      ],
    ],
    [Uint8Array.of(0x7c, 0xea, 0xc8), [[0x7c, 0xea, 0xc8]]],
  ];
  for (const [content, expected] of cases)
    assert.deepEqual(sent((await loaded("BU9799KV", content)).sim), expected, String(content).slice(0, 80));
});

test("labels and notes beside the bytes never become bytes, and are counted", async () => {
  const clean = [
    [0x7c, 0xea],
    [0x7c, 0xf2],
  ];
  for (const noted of [
    "7C F2 ; stop blinking",
    "7C F2  shows: 12",
    "7C F2   BLKCTL: blink",
    "7C F2 (12)",
    '7C F2 "12"',
    "7C F2 1 Hz blink",
    "7C F2 80 Hz",
    "7C F2 a blink",
    "7C F2 <- 12",
    "2: 7C F2",
    "2) 7C F2",
    "0010: 7C F2",
    "[12:30:01] 7C F2",
    "Clear the RAM\n7C F2",
  ]) {
    const { sim, summary } = await loaded("BU9799KV", `7C EA ; STOP\n${noted}`);
    assert.deepEqual([sent(sim), summary.skippedLines], [clean, 1], noted);
  }
});

test("code is read as it would run", async () => {
  const send = (name, bytes) =>
    `void ${name}() {\n uint8_t d[] = {${bytes}};\n Wire.beginTransmission(0x3E); Wire.write(d, 1); Wire.endTransmission();\n}\n`;
  const cases = [
    [
      `${send("two", "0xC8")}${send("one", "0xEA")}void setup() { one(); two(); }`,
      [
        [0x7c, 0xea],
        [0x7c, 0xc8],
      ],
    ],
    ["bus.write_i2c_block_data(0x3E, 0x00, [0x0A, 0xBC])", [[0x7c, 0, 0x0a, 0xbc]]],
    ["i2c.writeto(0x3C, bytes([0xEA, 0xC8]))", [[0x78, 0xea, 0xc8]]],
    ["N = 2\ndata = bytes([0x7C, 0]) + bytes([0xFF] * (N + 1))", [[0x7c, 0, 0xff, 0xff, 0xff]]],
    ["uint8_t b[2 * 2] = {0x7C, 0};", [[0x7c, 0, 0, 0]]],
    [
      "[0x7c,0xea][0x7c,0,1]",
      [
        [0x7c, 0xea],
        [0x7c, 0, 1],
      ],
    ],
    ["/ # i2cset -y 1 0x3e 0xc8", [[0x7c, 0xc8]]],
    ["# i2cset -y 1 0x3e 0xc8\nError: Write failed", [[0x7c, 0xc8]]],
    ["# i2cset -y 1 0x3e 0xc8\n7C EA", [[0x7c, 0xea]]],
    ["Wait 100µs\nSTART\nSlave Address\t0\t1\t1\t1\t1\t1\t0\t0\nICSET\t1\t1\t1\t0\t1\t0\t1\t0", [[0x7c, 0xea]]],
    ["i2c-1: Address write: 3E\ni2c-1: Data write: C8 <- on", [[0x7c, 0xc8]]],
    [sample("results.csv").replace("0xEA + ACK", "0xEA + ACK <- reset + clock"), TRANSFERS],
  ];
  for (const [content, expected] of cases)
    assert.deepEqual(sent((await loaded("BU9799KV", content)).sim), expected, content);
});

test("code that would have to be run is refused, not guessed at", async () => {
  const wire = (before, write) =>
    `${before}\nWire.beginTransmission(0x3E);\nWire.write(${write});\nWire.endTransmission();`;
  const cases = [
    [wire("uint8_t b[3] = {0};\nb[1] = 0x0A;", "b, 3"), /line 2: "b" is changed here/],
    [wire("uint8_t b[] = {1, 2};", "b, 3"), /past the end of its array/],
    [wire("uint8_t b[] = {1, 2};", "*b"), /no literal value/],
    [wire("byte v = 1; v ^= 0xFF;", "v"), /"v" has no literal value/],
    [`${wire("#if 0", "1")}\n#endif`, /line 1: "#if 0" holds Wire calls/],
    ["uint8_t a[] = {0x7C,\n#if X\n0xE9,\n#endif\n0xC8};", /line 3: "0xE9" depends on an #if/],
    ["a = [0x7C, 0] + [0xFF] * N", /literal count/],
    ["a = [0x7C, 0] + bytes(25)", /not followed/],
    ["a = [0x7C, 0] + 10 * [0xFF]", /not followed/],
    ["send(lcd, 4, [0xEA, 0xC8])", /"send" is a call whose effect is not known/],
    ["for i in 1 2; do i2cset -y 1 0x3e 0xc8; done", /loops and conditions/],
  ];
  for (const [content, expected] of cases) await assert.rejects(loaded("BU9799KV", content), expected, content);
});

test("an export that says the chip did not answer gets its finding", async () => {
  for (const content of [
    sample("results.csv").replace("[0x7C] + ACK", "[0x7C] + NAK"),
    sample("packets.csv").replace("0xC8,Write,ACK", ",Write,NAK"),
    sample("table.csv").replace("true,0x3E", "false,0x3E"),
    sample("annotations.txt").replace("ACK", "NACK"),
  ]) {
    assert.ok(codes((await loaded("BU9799KV", content)).sim).includes("not-acknowledged"), content);
  }
});

test("an acknowledged packet row that has lost its data is refused", async () => {
  const damaged = sample("packets.csv").replace("0xC8,Write,ACK", ",Write,ACK");
  await assert.rejects(loaded("BU9799KV", damaged), /line 6: .*may carry traffic/);
});

test("edges that hold no whole transfer do not pass as clean", async () => {
  const edges = i2cEdges(TRANSFERS.slice(0, 1));
  assert.deepEqual(complaints((await loaded("BU9799KV", toVcd(edges.slice(1)))).sim), ["wrong-bus"]);
  const { sim } = await loaded(
    "BU9799KV",
    toVcd(edges, (pin) => (pin === "SCL" ? "SDA" : "SCL")),
  );
  assert.deepEqual(complaints(sim).slice(0, 2), ["swapped-pins", "wrong-bus"]);
});

test("a capture of the other bus is answered with what it holds", async () => {
  for (const [part, name, words] of [
    ["BU91510KV", "edges.vcd", /"SCL", "SDA".*look like I²C/],
    ["BU9799KV", "ccb-idle-low.vcd", /look like a 3-wire bus/],
    ["BU91510KV", "table.csv", /I²C bytes.*7C EA/],
    ["BU9799KV", "spi-results.csv", /SPI bytes.*41 00/],
  ]) {
    const { sim, summary } = await loaded(part, sample(name));
    assert.deepEqual([summary.transfers, codes(sim)], [0, ["wrong-bus"]]);
    assert.match(summary.notes.join(), words);
  }
});

test("unreadable input names its cause, and changes nothing", async () => {
  const session = { version: "2", metadata: SESSION_METADATA, "logic-1-1": Buffer.alloc(5000) };
  const cases = [
    ["", /empty/],
    ["7C EA\n7C ZZ C8", /line 2: "ZZ" is not a byte/],
    ["Dear reader, this is a letter.", /line 1: no bytes found/],
    ["begin\nprint", /line 2/],
    ["uint8_t a[] = {0x7C,\n FONT[3]};", /line 2/],
    ["uint8_t a[] = {0x7C,\n digit};", /line 2: "digit" has no literal value/],
    [
      "Wire.beginTransmission(0x3E);\nfor (int i = 0; i < 25; i++) Wire.write(0);\nWire.endTransmission();",
      /line 2: "for" holds Wire calls/,
    ],
    ["Wire.beginTransmission(0x3E);\nWire.write(0xC8);", /never ended/],
    ["i2ctransfer -y 1 w3@0x3e 0xea", /states 3 bytes, and 1 follow/],
    [`${sample("edges.vcd")}#5\n1!\n`, /line \d+: time runs backwards/],
    [sample("edges.vcd").slice(0, 60), /VCD ends/],
    [sample("raw.csv").replace(/^0\./gm, "0,"), /no samples found/],
    [Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 1), /starts with 89, not 7C/],
    [sample("version2.sr").subarray(0, 200), /damaged, or cut short/],
    [zip({ "book.xml": "x" }), /not a sigrok session/],
    [zip(session, { "logic-1-1": 600e6 }), /more than the limit of 512 MB/],
    [zip(session, { "logic-1-1": 100 }), /not the size that it states/],
    [new Uint8Array(513 * 2 ** 20), /larger than the limit of 512 MB/],
  ];
  const sim = await ran("BU9799KV", 'begin\nprint "1"');
  const before = snapshot(sim);
  for (const [content, expected] of cases) await assert.rejects(sim.loadCapture(content), expected, String(expected));
  await assert.rejects(
    sim.loadCapture(sample("edges.vcd"), { channels: { SCL: "D9" } }),
    /no channel "D9"; it has "SCL", "SDA"/,
  );
  await assert.rejects(sim.loadCapture("7C C8", { format: "vcd" }), /VCD/);
  assert.equal(snapshot(sim), before);
});

for (const [part, code, payloadBytes] of [
  ["LC75853N", 0x42, 7],
  ["LC75854", 0x42, 7],
  ["LC75823", 0x41, 20],
]) {
  test(`the ${part}'s frames are read from edges, from pasted bytes and from a decoder`, async () => {
    const frames = sent(await ran(part, "begin\nsegment S9 COM2 on"));
    assert.ok(frames.every((bytes) => bytes[0] === code && bytes.length === 1 + payloadBytes));
    const payloads = frames.map((bytes) => bytes.slice(1));
    const lines = (transfers, spell = (byte) => byte) =>
      transfers.map((bytes) => bytes.map(spell).map(hex).join(" ")).join("\n");
    const decoded = (transfers) =>
      transfers
        .flat()
        .map((byte) => `spi-1: ${hex(byte)}\n`)
        .join("");
    for (const [way, content] of Object.entries({
      named: toVcd(ccbEdges(frames), (pin) => ({ SCE: "CE", SCL: "CL", SDI: "DI" })[pin]),
      unnamed: toVcd(ccbEdges(frames, { idlesHigh: true }), (pin) => ({ SCE: "D0", SCL: "D1", SDI: "D2" })[pin]),
      pasted: lines(frames),
      "most significant bit first": lines(frames, reversed),
      "payloads alone": lines(payloads),
      decoded: decoded(frames),
      "decoded payloads": decoded(payloads),
    })) {
      const { sim } = await loaded(part, content).catch((error) => assert.fail(`${way}: ${error.message}`));
      assert.deepEqual([sent(sim), complaints(sim)], [frames, []], way);
    }
  });
}

test("a session with more changes than the limit is refused", async () => {
  const file = zip({ version: "2", metadata: SESSION_METADATA, "logic-1-1": Buffer.alloc(101e6, "\0\x01") });
  await assert.rejects(loaded("BU9799KV", file), /more than the limit of 100000000 changes/);
});

test("wasm that cannot get its memory says so, and blames no policy", () => {
  const script = `WebAssembly.Instance = class { constructor() { throw new RangeError("Out of memory"); } };
    const { createSimulator } = await import(${JSON.stringify(new URL("../../dist/index.js", import.meta.url))});
    await createSimulator("BU9799KV").catch((error) => console.log(error.message));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  assert.match(stdout, /could not get its memory/);
  assert.doesNotMatch(stdout, /Policy/);
});

test("a long load reports its progress, keeps other calls out, and can be cancelled to no effect", async () => {
  const sim = await ran("BU9799KV", "begin");
  const file = toVcd(i2cEdges(Array(300).fill([0x7c, 0, ...Array(25).fill(0x55)])));
  const before = snapshot(sim);
  const cancel = new AbortController();
  const seen = [];
  const load = sim.loadCapture(file, { signal: cancel.signal, onProgress: () => cancel.abort() });
  assert.throws(() => sim.advance(1), /still loading/);
  await assert.rejects(load, { name: "AbortError" });
  assert.equal(snapshot(sim), before);

  assert.equal(
    (await sim.loadCapture(new Blob([file]), { onProgress: (fraction) => seen.push(fraction) })).transfers,
    300,
  );
  assert.deepEqual([seen, seen.at(-1)], [seen.toSorted((a, b) => a - b), 1]);
});

test("a simulator disposed of in mid-load rejects the load", async () => {
  const sim = await ran("BU9799KV");
  const load = sim.loadCapture(sample("edges.vcd"));
  sim.dispose();
  await assert.rejects(load, /disposed/);
});
