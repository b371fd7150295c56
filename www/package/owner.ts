import type { LogEntry, Simulator, SourceLine } from "./types.js";
import type { Engine } from "./wasm.js";

/** The lines of the programs that ran. */
export interface Sources {
  of(transfer: number | null, byte?: number | null, time?: number, message?: string): SourceLine | undefined;
}

/** What a simulator's calls need of the handle that holds its engine. */
export interface Owner {
  readonly engine: Engine;
  readonly isDisposed: boolean;
  isLoading: boolean;
  sources?: Sources;
  onChange: (() => void) | undefined;
  change<Result>(act: (engine: Engine) => Result): Result;
  log(from?: number, to?: number): LogEntry[];
  tryFix(code: string): { readonly simulator: Simulator };
  dispose(): void;
}

/** For the entry points that are handed a simulator. */
export const owners = new WeakMap<Simulator, Owner>();

export function withSource<Item extends object>(item: Item, source: SourceLine | undefined): Item {
  return source ? Object.assign(item, { source }) : item;
}
