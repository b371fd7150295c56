// The share link is read in TypeScript, out of cargo-fuzz's reach, so this mutates links without coverage to guide it.
import { deflateSync } from "node:zlib";
import { createSimulator } from "../dist/index.js";
import { GLASS } from "../tests/support/samples.js";
import { importSource } from "../tests/support/source.js";

const { fromFragment } = await importSource("www/session/link.ts");
const json = Buffer.from(
  JSON.stringify({ part: "BU9799KV", script: 'begin\nprint "8"', options: { vdd: 3.3, seed: 1, glass: GLASS } }),
);
const SPLICES = ["null", "[]", "{}", "-1", "1e999", '""', "true", '"__proto__"', "\\ud800", "=", "%", "#v"];
const pick = (count) => Math.floor(Math.random() * count);

function mutate(bytes) {
  const at = pick(bytes.length);
  const insert = pick(2) ? Buffer.from(SPLICES[pick(SPLICES.length)]) : Buffer.from([pick(256)]);
  const changed = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + pick(8))]);
  return pick(2) ? changed : mutate(changed);
}

const link = (packed) => `#v1=${packed.toString("base64url")}`;
const makers = [
  () => link(deflateSync(mutate(json))),
  () => link(mutate(deflateSync(json))),
  () => mutate(Buffer.from(link(deflateSync(json)))).toString(),
];

let runs = 0;
for (const end = Date.now() + 1000 * Number(process.argv[2]); Date.now() < end; runs++) {
  const fragment = makers[pick(makers.length)]();
  let sim;
  try {
    const { part, options, script } = (await fromFragment(fragment)).work;
    sim = await createSimulator(part, options);
    sim.run(script);
  } catch (error) {
    if (error.constructor !== Error) throw new Error(`not a clear error, for ${fragment}`, { cause: error });
  }
  sim?.dispose();
}
console.error(`Done ${runs} runs`);
