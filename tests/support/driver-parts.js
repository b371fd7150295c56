// What the datasheets say about each part, as far as the tests of generated drivers need it.
const I2C = { isThreeWire: false, coms: 4, vlcd: 5 };
const SIBLING = { ...I2C, vlcd: 0 };
const CCB = { isThreeWire: true, coms: 4, vlcd: 0 };

/** `rescan` is the time of two pairs of key scans at the slowest clock. */
export const DRIVER_PARTS = {
  BU9799KV: { ...I2C, hasEvr: true },
  "BU91799KV-M": { ...I2C, hasEvr: true },
  "BU97510CKV-M": { ...CCB, hasPwm: true },
  "BU91510KV-M": { ...CCB, hasPwm: true },
  "BU91520KV-M": { ...CCB, hasPwm: true, rescan: 19680 / 300e3 },
  BU9796AFS: SIBLING,
  BU9796AMUV: SIBLING,
  BU9792FUV: SIBLING,
  LC75853N: { ...CCB, coms: 3, rescan: 1600 / 25e3 },
  LC75854: { ...CCB, rescan: 1600 / 25e3 },
  LC75823: { ...CCB, coms: 3 },
};

/** Long enough for every part's power-on reset. */
export const powerCut = (part) => `supply vdd=0 vlcd=0\nwait 120ms\nsupply vdd=5 vlcd=${DRIVER_PARTS[part].vlcd}`;
