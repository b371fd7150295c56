export const percentile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
export const median = (values) => percentile(values, 0.5);
export const figure = (value) => Number(value.toPrecision(3));

export function report(work, result, isMet) {
  console.log(`${isMet ? "met   " : "MISSED"} ${work}: ${result}`);
  if (!isMet) process.exitCode = 1;
}

/** A transfer that writes the whole RAM of a 2-wire part, with other bytes each time. */
export const refresh = (index) => [
  0x7c,
  0x00,
  ...Array.from({ length: 25 }, (_, place) => (Math.imul(25 * index + place + 1, 0x9e3779b1) >>> 13) & 0xff),
];
