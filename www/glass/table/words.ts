// What a single word of a pin table can be.

/** The number of a COM, from COM1, Com 0, COMMON2 or BP3. Its pin may be beside it, as in "10 - COM1" or "COM1 (10)". */
export function comNumber(word: string): number | undefined {
  const digits = word.match(
    /^(?:(?:PIN ?)?\d{1,3}[-:/( ]{1,3})?\(?(?:COM(?:MON)?|BP)[ _.-]?(\d{1,2})\)?(?: ?\([\w ]{1,8}\))?:?$/i,
  )?.[1];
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

/** A heading over another chip's pins or addresses, such as "MCU" or "STM32 pin". */
export const isOthersTitle = (title: string): boolean =>
  /MCU|GPIO|PORT|ADDR|RAM|BIT|BYTE|ARDUINO/i.test(title) ||
  (/[A-Z]{2}\d{2}/i.test(title) && !/LCD|GLASS|SEG/i.test(title));

/** Letters alone, which can be an icon, half of an icon's label, or a remark. */
export const isPlainWord = (word: string): boolean =>
  /^\p{L}{2,}$/u.test(word) && !isEmptyCell(word) && !/^(COL|DP)$/i.test(word);

/** The title of a row or a column of RAM addresses. */
export const isAddressTitle = (word: string): boolean =>
  /^(((DD)?RAM[ _]?)?(ADDR(ESS)?\.?|地址)( ?\(hex\))?|(DD)?RAM):?$/i.test(word);

/** The number of a RAM bit, from D3 or Bit 3. */
export function bitNumber(word: string): number | undefined {
  const digit = word.match(/^(?:D|BIT[ _]?)([0-7]):?$/i)?.[1];
  return digit === undefined ? undefined : Number(digit);
}

export const isBitWord = (word: string): boolean => bitNumber(word) !== undefined;

/** A title that says that the numbers beside it or under it are COMs. */
export const isComTitle = (word: string): boolean => /^COM(MON)?S?:?$/i.test(word);

/** Two words that glasses often have as one label. */
export const isUsualLabel = (first: string, second: string): boolean =>
  /^((LOW?|NO|FULL) (BAT\w*|POWER|SIGNAL)|BAT\w* LOW|AUTO (OFF|POWER|RANGE)|(DATA|PEAK) HOLD|POWER (ON|OFF|SAVE)|(OVER|UNDER) (LOAD|RANGE))$/i.test(
    `${first} ${second}`,
  );
