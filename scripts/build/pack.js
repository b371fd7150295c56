import { importSource } from "../import-source.js";
import { codeOf } from "./wasm-format.js";

/** @type {typeof import("../../www/package/packed/walk.js")} */
const { Kind, moveBody } = await importSource("www/package/packed/walk.ts");
/** @type {typeof import("../../www/package/packed/model.js")} */
const { modelOver } = await importSource("www/package/packed/model.ts");
/** @type {typeof import("../../www/package/packed/mixer.js")} */
const { CERTAIN } = await importSource("www/package/packed/mixer.ts");

/**
 * The other half of the decoder in `unpack.ts`. `digits` is the low end of the range, as a number in base 256.
 * @param {number[]} digits
 * @returns {import("../../www/package/packed/mixer.js").BitCoder}
 */
function encoderInto(digits) {
  let range = 1;
  return (probability, bit) => {
    for (; range < 1 << 22; range <<= 8) digits.push(0);
    const bound = Math.floor(range / CERTAIN) * probability;
    range = bit ? bound : range - bound;
    for (let place = digits.length - 1, carry = bit ? 0 : bound; carry > 0; place--, carry >>= 8) {
      carry += digits[place] ?? 0;
      digits[place] = carry & 255;
    }
    return bit;
  };
}

/**
 * @param {Buffer} wasm as wasm-opt writes it, with no padding in its sizes and no alignments
 * @returns {Parameters<typeof import("../../www/package/packed/unpack.js").unpack>}
 */
export function pack(wasm) {
  const { start, end, bodies } = codeOf(wasm);
  /** @type {number[]} */
  const digits = [];
  const write = modelOver(encoderInto(digits));
  for (const byte of wasm.subarray(0, start)) write(Kind.outsideBodies, byte);
  for (const body of bodies) {
    let position = body.start;
    const steps = moveBody((kind) => {
      const byte = wasm.readUint8(position++);
      if (write(kind, byte) !== byte) throw new Error(`The function at ${body.start} has an alignment.`);
      return byte;
    });
    while (!steps.next().done);
    if (position !== body.end)
      throw new Error(`The function at ${body.start} has an instruction that moveBody does not know.`);
  }
  for (const byte of wasm.subarray(end)) write(Kind.outsideBodies, byte);
  return [Buffer.from(digits).toString("base64"), { length: wasm.length, bodies: { start, end } }];
}
