// Bus edges written from the bus specifications, with nothing taken from the simulator.
// A recording is a list of [nanoseconds, levels], where levels maps each pin to 0 or 1.

class Recorder {
  constructor(levels) {
    this.time = 0;
    this.samples = [[0, levels]];
  }

  set(delay, changes) {
    this.time += delay;
    this.samples.push([this.time, { ...this.samples.at(-1)[1], ...changes }]);
  }
}

export const I2C_TIMES = { low: 5000, high: 5000, hold: 2000, startHold: 5000, stopSetup: 5000, free: 10000 };

/** `acknowledge` is the level in each acknowledge slot: 0 as on a wire, 1 as the controller drives it. */
export function i2cEdges(transfers, { acknowledge = 0, ...times } = {}) {
  const { low, high, hold, startHold, stopSetup, free } = { ...I2C_TIMES, ...times };
  const bus = new Recorder({ SCL: 1, SDA: 1 });
  for (const bytes of transfers) {
    bus.set(free, { SDA: 0 });
    bus.set(startHold, { SCL: 0 });
    for (const bit of bytes.flatMap((byte) =>
      [7, 6, 5, 4, 3, 2, 1, 0].map((place) => (byte >> place) & 1).concat(acknowledge),
    )) {
      bus.set(hold, { SDA: bit });
      bus.set(low - hold, { SCL: 1 });
      bus.set(high, { SCL: 0 });
    }
    bus.set(hold, { SDA: 0 });
    bus.set(low - hold, { SCL: 1 });
    bus.set(stopSetup, { SDA: 1 });
  }
  bus.set(free, {});
  return bus.samples;
}

export const CCB_TIMES = { low: 2000, high: 2000, setup: 1000, wait: 2000, enableSetup: 2000, enableHold: 2000 };

export function ccbEdges(transfers, { idlesHigh = false, ...times } = {}) {
  const { low, high, setup, wait, enableSetup, enableHold } = { ...CCB_TIMES, ...times };
  const bus = new Recorder({ SCE: 0, SCL: Number(idlesHigh), SDI: 0 });
  const shift = (bytes, lead) => {
    bytes
      .flatMap((byte) => [0, 1, 2, 3, 4, 5, 6, 7].map((place) => (byte >> place) & 1))
      .forEach((bit, index) => {
        if (idlesHigh) bus.set(index ? high : lead, { SCL: 0 });
        const untilRise = idlesHigh || index ? low : lead;
        bus.set(Math.max(untilRise - setup, 0), { SDI: bit });
        bus.set(Math.min(setup, untilRise), { SCL: 1 });
        if (!idlesHigh) bus.set(high, { SCL: 0 });
      });
  };
  for (const [code, ...payload] of transfers) {
    shift([code], 20000);
    bus.set(wait, { SCE: 1 });
    shift(payload, enableSetup);
    bus.set(enableHold, { SCE: 0 });
  }
  bus.set(20000, {});
  return bus.samples;
}

/** Drives a simulator's pins through a recording. */
export function play(sim, samples) {
  let now = 0;
  for (const [time, levels] of samples) {
    sim.advance((time - now) * 1e-9);
    now = time;
    for (const [pin, level] of Object.entries(levels)) sim.setPin(pin, level === 1);
  }
}

export function toVcd(samples, rename = (pin) => pin) {
  const pins = Object.keys(samples[0][1]);
  const id = (pin) => String.fromCharCode(33 + pins.indexOf(pin));
  const lines = [
    "$timescale 1 ns $end",
    "$scope module bus $end",
    ...pins.map((pin) => `$var wire 1 ${id(pin)} ${rename(pin)} $end`),
    "$upscope $end",
    "$enddefinitions $end",
  ];
  samples.forEach(([time, levels], index) => {
    const changed = pins.filter((pin) => levels[pin] !== samples[index - 1]?.[1][pin]);
    if (changed.length || index === samples.length - 1)
      lines.push(`#${time}`, ...changed.map((pin) => `${levels[pin]}${id(pin)}`));
  });
  return `${lines.join("\n")}\n`;
}

/** One entry for every `period` nanoseconds. */
export function resample(samples, period) {
  const rows = [];
  for (let time = 0, index = 0; time <= samples.at(-1)[0]; time += period) {
    while (samples[index + 1]?.[0] <= time) index++;
    rows.push(Object.values(samples[index][1]));
  }
  return rows;
}
