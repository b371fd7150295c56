import type { Problem } from "./types.js";

/** A program's files by name. */
export type Files = Map<string, Uint8Array>;

export interface Preparation {
  entry: string | undefined;
  compilerUrl: string | URL | undefined;
  signal: AbortSignal | undefined;
  /** `fraction` is given while something is being fetched. */
  onStatus(doing: string, fraction?: number): void;
}

export interface Prepared {
  /** For the route's worker. */
  program: unknown;
  notes: string[];
  warnings: Problem[];
}

/** One way of running programs. */
export interface Route {
  name: string;
  /** The endings of the files that choose it. */
  endings: RegExp;
  worker(): URL;
  prepare(files: Files, preparation: Preparation): Promise<Prepared>;
}
