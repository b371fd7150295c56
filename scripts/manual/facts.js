// The page's own facts and wording, so that the manual cannot differ from it.
import { importSource } from "../import-source.js";

/** @type {typeof import("../../www/generated/facts.js")} */
export const { NEEDS, SHEETS } = await importSource("www/generated/facts.ts");
/** @type {typeof import("../../www/session/facts.js")} */
export const { expandPins, factOf, pinsOf, slipNote, tieOf } = await importSource("www/session/facts.ts");
/** @type {typeof import("../../www/session/format.js")} */
export const { hex } = await importSource("www/session/format.ts");
