// Runs a scene on the simulator of `segscope.js`, through its public calls alone.
import type {} from "../../element/script.js";
import type { Segment } from "../../generated/types.js";
import type { Simulator, Waveform } from "../../package/types.js";
import type { Pixel } from "../../session/focus.js";
import type { Span } from "../../session/view.js";
import type { Scene } from "./scenes.js";

export class Run {
  readonly sim: Simulator;
  /** When the scene's action began. */
  readonly actionTime: number;

  constructor(sim: Simulator, { script, action = "" }: Scene) {
    this.sim = sim;
    sim.run(script);
    this.actionTime = sim.time;
    sim.run(action);
  }

  readonly segment = (pixel: Pixel): Segment => this.sim.segment(...pixel);

  wave(signal: string, span: Span): Waveform {
    return this.sim.waveform(signal, ...span);
  }

  /** Whole frames, from the next moment at which COM0 is selected with 0 V. */
  frames(count: number): Span {
    const period = 1 / this.sim.state().frameHz;
    const { times, volts } = this.wave("COM0", [this.sim.time, this.sim.time + 3 * period]);
    const from = times.find((_, index) => index > 0 && volts[index] === 0) ?? this.sim.time;
    return [from, from + count * period];
  }
}

/** Gives what `read` makes of the scene, and frees the simulator. */
export async function measure<Result>(scene: Scene, read: (run: Run) => Result): Promise<Result> {
  const sim = await segscope.createSimulator(scene.part, scene.options);
  try {
    return read(new Run(sim, scene));
  } finally {
    sim.dispose();
  }
}
