import type { FrameLayout } from "../generated/types.js";
import { type Owner, owners, type Sources, withSource } from "./owner.js";
import { simulatorFor } from "./simulator.js";
import type { LogEntry, Simulator, SimulatorOptions } from "./types.js";
import { bindings, type Engine } from "./wasm.js";

/** Owns one engine. Users get its `simulator`; our own panels and command line use the engine too. */
export class Handle implements Owner {
  readonly simulator: Simulator;
  readonly part: string;
  /** Called after every call that changes the run. */
  onChange: (() => void) | undefined;
  isLoading = false;
  sources?: Sources;
  #engine: Engine | undefined;
  readonly #layout: FrameLayout | undefined;

  /** The wasm must be loaded. */
  constructor(part: string, options?: SimulatorOptions, engine: Engine = new bindings.Engine(part, options)) {
    this.#engine = engine;
    this.part = this.#engine.partName();
    this.#layout = this.#engine.layout() ?? undefined;
    this.simulator = simulatorFor(this);
    owners.set(this.simulator, this);
  }

  get isDisposed(): boolean {
    return !this.#engine;
  }

  get engine(): Engine {
    if (!this.#engine) throw new Error("this simulator was disposed; make a new one with createSimulator");
    return this.#engine;
  }

  change<Result>(act: (engine: Engine) => Result): Result {
    const engine = this.engine;
    if (this.isLoading)
      throw new Error("a capture is still loading, or a program running; await it, or cancel it, first");
    const result = act(engine);
    this.onChange?.();
    return result;
  }

  /** The kept transfers whose indexes lie in the range. Each is decoded when that is first asked for. */
  log(from = 0, to = 0xffffffff): LogEntry[] {
    const { part } = this;
    const layout = this.#layout;
    return this.engine.log(from, to).map(([transfer, count]) => {
      // The bytes arrive as a Uint8Array, and a plain array is what survives JSON.
      const raw = transfer.bytes as unknown as Uint8Array;
      transfer.bytes = new Array(count);
      for (let index = 0; index < count; index++) transfer.bytes[index] = raw[index] as number;
      let decoded: LogEntry["decoded"] | undefined;
      const get = (): LogEntry["decoded"] | undefined => {
        decoded ??= bindings.decodeTransfer(part, layout, raw, count, transfer.bits);
        return decoded;
      };
      withSource(transfer, this.sources?.of(transfer.index));
      return Object.defineProperty(transfer, "decoded", { enumerable: true, get }) as LogEntry;
    });
  }

  /** The run with the repair of the finding that has this code. */
  tryFix(code: string): Handle {
    return new Handle(this.part, undefined, this.engine.tryFix(code));
  }

  dispose(): void {
    this.#engine?.free();
    this.#engine = undefined;
  }
}
