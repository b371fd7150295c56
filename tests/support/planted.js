// Working traffic, the mistakes that people make in it, and the three forms in which they bring it to us.
import { ccbEdges, i2cEdges, toVcd } from "./edges.js";
import { ran, SANYO, SIBLINGS, THREE_WIRE, TWO_WIRE } from "./sim.js";

const I2C = [...TWO_WIRE, ...SIBLINGS];
const CCB = [...THREE_WIRE, ...SANYO];
const WITH_DD = CCB.filter((part) => part !== "LC75823");
const RAM_BYTES = { BU9796AFS: 10, BU9796AMUV: 10, BU9792FUV: 18 };
const FONTS = [
  [0xfa, 0x0a, 0xbc, 0x9e, 0x4e, 0xd6, 0xf6, 0x8a, 0xfe, 0xde],
  [0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f],
  [0xfc, 0x60, 0xda, 0xf2, 0x66, 0xb6, 0xbe, 0xe0, 0xfe, 0xf6],
  // Of a panel that nothing here knows.
  [0xd7, 0x06, 0xe3, 0xa7, 0x36, 0xb5, 0xf5, 0x07, 0xf7, 0xb7],
];

const reversed = (byte) => Number.parseInt([...byte.toString(2).padStart(8, "0")].reverse().join(""), 2);
const hex = (byte) => byte.toString(16).padStart(2, "0");

/** A start-up, and then a few pictures. */
export async function workingTraffic(part, random) {
  const digits = () => Array.from({ length: 4 }, () => random.below(10));
  if (I2C.includes(part)) {
    const font = random.pick(FONTS);
    const address = random.pick([0, 2, 4]);
    const pictures = [0, 1, 2].map(() => [0x7c, address, ...digits().map((digit) => font[digit])]);
    const clear = [0x7c, 0x00, ...new Array(RAM_BYTES[part] ?? 25).fill(0)];
    return [[0x7c, 0xea], clear, [0x7c, random.pick([0xbc, 0xa4, 0xb6]), 0xf0, 0xfc, 0xc8], ...pictures];
  }
  const sim = await ran(part, "begin");
  const descends = random.below(2) === 1;
  const updates = [0, 1].map(() => {
    sim.driver.print([...digits(), ...digits()].join(""));
    const frames = framesOf(sim);
    return descends ? frames.reverse() : frames;
  });
  return updates.flat();
}

/** The last frame that was sent for each DD, in order. */
function framesOf(sim) {
  const byNumber = new Map(sim.log().map(({ bytes, summary }) => [summary, bytes]));
  return [...byNumber.keys()].sort().map((summary) => byNumber.get(summary));
}

const each = (change) => (traffic) => traffic.map(change);
const first = (byte) => each((bytes) => [byte, ...bytes.slice(1)]);
const pictures = (change) => (traffic) => traffic.map((bytes, index) => (index < 3 ? bytes : change(bytes)));
const setUp = (change) => (traffic, random) => traffic.with(2, change(traffic[2], random));
const lastByte = (change) => each((bytes) => bytes.with(-1, change(bytes.at(-1))));
const numbersOf = (traffic) => [...new Set(traffic.map((bytes) => bytes.at(-1) & 0xc0))];

/**
 * Each has the parts that it fits, the code and the words of the finding that names it, and either `bytes`, which
 * changes the traffic, or `wires`, which says how it is put on the pins.
 */
export const MISTAKES = {
  "ADSET with C = 1": [
    I2C,
    "data-as-commands",
    /ADSET was sent as 8/,
    { bytes: pictures((it) => it.with(1, it[1] | 0x80)) },
  ],
  "ADSET with C = 1, after a command": [
    I2C,
    "data-as-commands",
    /ADSET was sent as 8/,
    { bytes: pictures(([address, adset, ...data]) => [address, 0xe8, adset | 0x80, ...data]) },
  ],
  "one command with C = 0": [
    I2C,
    "command-in-data",
    /C = 0/,
    { bytes: setUp((bytes, random) => [1 + random.below(3)].flatMap((at) => bytes.with(at, bytes[at] & 0x7f))) },
  ],
  "every command with C = 0": [
    I2C,
    "command-in-data",
    /DISCTL was sent as/,
    { bytes: setUp((it) => it.map((byte) => byte & 0x7f)) },
  ],
  "ADSET before the commands": [
    I2C,
    "command-in-data",
    /ADSET was sent as 00/,
    { bytes: setUp((it) => it.toSpliced(1, 0, 0)) },
  ],
  "ICSET after ADSET": [
    I2C,
    "command-in-data",
    /E8 looks like ICSET/,
    { bytes: pictures((it) => it.toSpliced(2, 0, 0xe8)) },
  ],
  "the address shifted left": [I2C, "wrong-address", /shifted left/, { bytes: first(0xf8) }],
  "the address not shifted": [I2C, "wrong-address", /7-bit address sent raw/, { bytes: first(0x3e) }],
  "the read bit set": [I2C, "wrong-address", /read bit/, { bytes: first(0x7d) }],
  "another display's address": [I2C, "wrong-address", /commands are for this chip/, { bytes: first(0x70) }],
  "no address": [I2C, "wrong-address", /no address byte/, { bytes: each((bytes) => bytes.slice(1)) }],
  "the address twice": [I2C, "command-in-data", /sent twice/, { bytes: each((bytes) => [0x7c, ...bytes]) }],
  "the reset after the set-up": [
    I2C,
    "settings-lost",
    /reset/,
    { bytes: ([reset, clear, settings, ...rest]) => [clear, settings, reset, ...rest] },
  ],
  "the reset after display on": [
    I2C,
    "settings-lost",
    /reset comes after/,
    { bytes: ([, clear, , ...rest]) => [[0x7c, 0xc8, 0xea], clear, ...rest] },
  ],
  "every bit reversed": [[...I2C, ...CCB], "bit-order", /reversed/, { bytes: each((bytes) => bytes.map(reversed)) }],
  "the payload's bits reversed": [
    THREE_WIRE.slice(0, 2),
    "bit-order",
    /reversed/,
    { bytes: each(([code, ...payload]) => [code, ...payload.map(reversed)]) },
  ],
  "the data line and the clock swapped": [
    [...I2C, ...CCB],
    "swapped-pins",
    /swapped/,
    { wires: { swap: ["SCL", "DATA"] } },
  ],
  "SCE and the clock swapped": [CCB, "swapped-pins", /swapped/, { wires: { swap: ["SCL", "SCE"] } }],
  "SCE and the data line swapped": [CCB, "swapped-pins", /swapped/, { wires: { swap: ["SCE", "DATA"] } }],
  "SPI mode 1": [CCB, "clock-phase", /mode 1/, { wires: { isLate: true } }],
  "SCE inverted": [CCB, "wrong-device-code", /inverted/, { wires: { enable: (bit, bits) => bit < 8 || bit >= bits } }],
  "SCE raised before the code": [
    CCB,
    "wrong-device-code",
    /too early/,
    { wires: { enable: (bit, bits) => bit >= 0 && bit < bits } },
  ],
  "SCE raised in the code": [
    CCB,
    "wrong-device-code",
    /too early/,
    { wires: { enable: (bit, bits) => bit >= 6 && bit < bits } },
  ],
  "SCE raised a byte late": [
    CCB,
    "wrong-device-code",
    /too late/,
    { wires: { enable: (bit, bits) => bit >= 16 && bit < bits } },
  ],
  "SCE as an SPI chip select": [
    CCB,
    "wrong-device-code",
    /active-low/,
    { wires: { enable: (bit, bits) => bit < 0 || bit >= bits } },
  ],
  "SCE lowered a byte early": [
    CCB,
    "frame-length",
    /falls too early/,
    { wires: { enable: (bit, bits) => bit >= 8 && bit < bits - 8 } },
  ],
  "the device code twice": [CCB, "frame-length", /sent twice/, { bytes: each((bytes) => [bytes[0], ...bytes]) }],
  "another device code": [CCB, "wrong-device-code", /device code is 44/, { bytes: first(0x44) }],
  "DD never set": [WITH_DD, "wrong-dd", /same DD/, { bytes: lastByte((byte) => byte & 0x3f) }],
  "DD in the low bits": [
    WITH_DD,
    /wrong-dd|bit-order/,
    /DD/,
    { bytes: lastByte((byte) => (byte & 0x3c) | (reversed(byte) & 3)) },
  ],
  "DD's bits swapped": [
    WITH_DD,
    "wrong-dd",
    /swapped/,
    { bytes: lastByte((byte) => (byte & 0x3f) | ((byte << 1) & 0x80) | ((byte >> 1) & 0x40)) },
  ],
  "one DD copied from its neighbour": [
    WITH_DD,
    "wrong-dd",
    /one frame has the wrong DD/,
    { bytes: lastByte((byte) => ((byte & 0xc0) === 0x40 ? byte ^ 0xc0 : byte)) },
  ],
  "a frame left out": [
    WITH_DD,
    "missing-frame",
    /No frame with DD/,
    {
      isLost: true,
      bytes(traffic, random) {
        const number = random.pick(numbersOf(traffic));
        return traffic.filter((bytes) => (bytes.at(-1) & 0xc0) !== number);
      },
    },
  ],
};

/** The part that the traffic is for, and those on which it is wrongly run. */
export const WRONG_PARTS = {
  BU9799KV: ["BU91520KV-M", "LC75823"],
  "BU97510CKV-M": ["BU91520KV-M", "LC75854", "LC75823", "BU9799KV"],
  "BU91520KV-M": ["BU91510KV-M", "LC75853N", "LC75854", "LC75823"],
  LC75854: ["BU91520KV-M", "LC75853N", "BU91510KV-M"],
  LC75853N: ["BU91520KV-M", "LC75823"],
  LC75823: ["BU97510CKV-M", "LC75854"],
};

/** `enable` gives SCE's level before each bit, from -1 for the time before the transfer. */
function mistimedEdges(traffic, { enable = (bit, bits) => bit >= 8 && bit < bits, isLate = false }) {
  const samples = [[0, { SCE: Number(enable(-1, 99)), SCL: 0, SDI: 0 }]];
  const set = (delay, changes) => samples.push([samples.at(-1)[0] + delay, { ...samples.at(-1)[1], ...changes }]);
  for (const bytes of traffic) {
    const bits = bytes.flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((place) => (byte >> place) & 1));
    for (const [index, SDI] of bits.entries()) {
      set(1000, { SCE: Number(enable(index, bits.length)) });
      for (const changes of isLate ? [{ SCL: 1 }, { SDI }] : [{ SDI }, { SCL: 1 }]) set(1000, changes);
      set(2000, { SCL: 0 });
    }
    set(2000, { SCE: Number(enable(bits.length, bits.length)) });
    set(10000, { SCE: Number(enable(-1, bits.length)) });
  }
  return samples;
}

function edgesOf(part, traffic, wires = {}) {
  const isI2c = I2C.includes(part);
  const threeWire = () => (wires.enable || wires.isLate ? mistimedEdges(traffic, wires) : ccbEdges(traffic));
  const samples = isI2c ? i2cEdges(traffic, { acknowledge: Number(Boolean(wires.swap)) }) : threeWire();
  const [one, other] = (wires.swap ?? []).map((pin) => (pin === "DATA" ? (isI2c ? "SDA" : "SDI") : pin));
  return one ? samples.map(([time, at]) => [time, { ...at, [one]: at[other], [other]: at[one] }]) : samples;
}

/** Each change of a pin, with the microseconds before it. */
function changesOf(samples) {
  return samples.flatMap(([time, levels], index) => {
    const changed = Object.entries(levels).filter(([pin, level]) => level !== samples[index - 1]?.[1][pin]);
    const wait = (time - (samples[index - 1]?.[0] ?? 0)) / 1000;
    return changed.length ? changed.map(([pin, level], at) => [at ? 0 : wait, pin, level]) : [[wait]];
  });
}

export function asScript(part, traffic, wires) {
  if (!wires) return traffic.map((bytes) => bytes.map(hex).join(" ")).join("\n");
  const line = ([wait, pin, level]) => `wait ${wait}us${pin ? `\npin ${pin} ${level ? "high" : "low"}` : ""}`;
  return changesOf(edgesOf(part, traffic, wires))
    .map(line)
    .join("\n");
}

export const asCapture = (part, traffic, wires) => toVcd(edgesOf(part, traffic, wires));

/** The files and the pin map of a MicroPython program. It uses the bus hardware where that can make the mistake and go on. */
export function asFirmware(part, traffic, wires) {
  const isI2c = I2C.includes(part);
  const pins = isI2c ? { SCL: 5, SDA: 4 } : { SCL: 18, SDI: 19, SCE: 17 };
  const head = ["from machine import I2C, SPI, Pin", "import time", "time.sleep_ms(1)"];
  const literal = (bytes) => `bytes(${JSON.stringify(bytes)})`;
  let body;
  if (wires || (isI2c && traffic.some(([address]) => address !== 0x7c))) {
    const steps = changesOf(edgesOf(part, traffic, wires)).filter(([, pin]) => pin);
    const names = Object.keys(pins);
    const mode = isI2c ? "Pin.OPEN_DRAIN, value=1" : "Pin.OUT, value=0";
    body = [
      `pins = [Pin(number, ${mode}) for number in ${JSON.stringify(Object.values(pins))}]`,
      `for step in b"${steps.map(([, pin, level]) => 2 * names.indexOf(pin) + level).join("")}":`,
      "    pins[(step - 48) >> 1].value(step & 1)",
    ];
  } else if (isI2c) {
    const send = ([, ...rest]) => `bus.writeto(0x3E, ${literal(rest)})`;
    body = ["bus = I2C(0, scl=Pin(5), sda=Pin(4), freq=100000)", ...traffic.map(send)];
  } else {
    const send = ([code, ...payload]) =>
      `bus.write(${literal([reversed(code)])}); ce(1); bus.write(${literal(payload.map(reversed))}); ce(0)`;
    body = [
      "bus = SPI(0, baudrate=200000, sck=Pin(18), mosi=Pin(19))",
      "ce = Pin(17, Pin.OUT, value=0)",
      ...traffic.map(send),
    ];
  }
  return { files: { "main.py": [...head, ...body].join("\n") }, pins, seconds: 0.5 };
}
