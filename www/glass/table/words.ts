// What a single word of a pin table can be.

/** The number of a COM, from COM1, Com 0, COMMON2 or BP3. */
export function comNumber(word: string): number | undefined {
  const digits = word.match(/^\(?(?:COM(?:MON)?|BP)[ _.-]?(\d{1,2})\)?:?$/i)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export interface PinWord {
  number: number;
  /** Whether it is written as a driver's pin, such as SEG4, and not as the glass's own number. */
  isSeg: boolean;
}

export function pinWord(word: string): PinWord | undefined {
  const [, prefix = "", digits] = word.match(/^(SEG|S|PIN|#)?[ _.-]?(\d{1,3})[:.]?$/i) ?? [];
  return digits === undefined ? undefined : { number: Number(digits), isSeg: /^s/i.test(prefix) };
}

export const isEmptyCell = (word: string): boolean => /^([-_–—―−/\\.·*\s]*|N\.?\/?[CA]\.?|none)$/i.test(word);

/** Such as 1A, A1A, A0-a or DP2: what only the inside of a table has. */
export const looksLikeSegment = (word: string): boolean =>
  /^([A-Z]?\d{1,2}[-_]?([A-G]|DP)|DP\d{1,2})$/i.test(word) && !/^0\d/.test(word);

/** Such as A1 or G12, which can also be an icon or a port. */
export const mayBeSegment = (word: string): boolean => looksLikeSegment(word) || /^[A-G]\d{1,2}$/i.test(word);
