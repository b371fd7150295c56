import type { LogEntry } from "./types.js";
import type { Engine } from "./wasm.js";

/** What a simulator's calls need of the handle that holds its engine. */
export interface Owner {
  readonly engine: Engine;
  isLoading: boolean;
  onChange: (() => void) | undefined;
  change<Result>(act: (engine: Engine) => Result): Result;
  log(from?: number, to?: number): LogEntry[];
  dispose(): void;
}
