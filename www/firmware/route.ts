import type { SourceLine } from "../package/types.js";
import type { BoardName } from "./boards.js";
import type { Problem } from "./types.js";

/** A program's files by name. */
export type Files = Map<string, Uint8Array>;

export interface Preparation {
  entry: string | undefined;
  /** The user's choice. With none, the route takes it from the program. */
  board: BoardName | undefined;
  defines: Record<string, string>;
  compilerUrl: string | URL | undefined;
  signal: AbortSignal | undefined;
  /** `fraction` is given while something is being fetched. */
  onStatus(doing: string, fraction?: number): void;
}

export interface Prepared {
  /** For the route's worker. */
  program: unknown;
  board: BoardName;
  /** The user's functions that use the bus and that nothing calls, the likeliest first. */
  neverCalled?: (SourceLine & { name: string })[];
  notes: string[];
  warnings: Problem[];
}

/** One way of running programs. */
export interface Route {
  name: string;
  /** The endings of the files that choose it. */
  endings: RegExp;
  /** Whether there is no board to choose. */
  hasOneBoard?: boolean;
  worker(): URL;
  prepare(files: Files, preparation: Preparation): Promise<Prepared>;
}
