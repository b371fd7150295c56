import { describePart } from "../../session/session.js";
import type { Work } from "../../session/work.js";

const twoWire = (bytes: number): string => `# Each line is one I²C transfer.
7C EA                 # reset
7C 00 00*${String(bytes).padEnd(13)}# clear RAM
7C 00 0A BC 9F 4E D6  # digits
7C C8                 # display on

# Try these, or paste your own bytes:
# print "HELLO"
# configure blink=1
`;

const threeWire = (lastTry: string): string => `# These statements send real frames.
# Open them under Log to see the bits.
begin
print "87.9"

# Try these, or paste your own bytes:
# configure bias=1/2
# configure ${lastTry}
`;

export const SCRIPT_BESIDE = `# This script runs beside the program, in simulated time.
# It can wait, press keys, change the board and expect:
# wait 500ms
# expect clean
`;

/** What a part shows before anyone has typed. */
export function example(part: string): Work {
  const { wires, segments, fields } = describePart(part);
  const lastTry = fields.some(({ name }) => name === "pwmRate") ? "outputs=2 pwmDuty1=16" : "display=off";
  return { part, script: wires === 2 ? twoWire(segments.length / 2) : threeWire(lastTry), options: {} };
}

export function isExample({ part, script }: Work): boolean {
  return script === example(part).script;
}
