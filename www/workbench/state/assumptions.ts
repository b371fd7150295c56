import type { Assumption } from "../../generated/types.js";

/** Pasted input becomes script lines. What was assumed goes with them as comments, so it is saved and shared too. */
export function asComments(assumptions: Assumption[]): string {
  return assumptions.map(({ message }) => `# Assumed: ${message.replace(/\s/g, " ")}\n`).join("");
}

/** The assumptions whose comments are still in the script. */
export function assumedIn(script: string): string[] {
  return [...new Set(Array.from(script.matchAll(/^# Assumed: (.+)/gm), (match) => match[1] ?? ""))];
}
