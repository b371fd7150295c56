import type { Session } from "../../session/session.js";

/** The name of a pin that can be an output, in its present function: S1, P1 or G1. */
export function outputName({ part, state }: Session, index: number): string {
  const pin = part.segments[index] ?? "";
  return state.outputs[index] === null ? pin : `${state.pins[pin]?.startsWith("PWM") ? "P" : "G"}${index + 1}`;
}
