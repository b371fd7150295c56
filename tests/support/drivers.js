// Byte streams of public firmware for sibling chips, and the glasses that they were written for.

/** `order` names the segment of each bit, D7 first; `pins` is each character's first SEG, from the left. */
function digits(order, pins) {
  const wire = (pin) => (name, bit) =>
    name === "x" ? [] : [[name === "p" ? "point" : name, [pin + (bit >> 2), bit & 3]]];
  return pins.map((pin) => ({ segments: Object.fromEntries([...order].flatMap(wire(pin))) }));
}

const humidity = digits("bgcxafed", [6, 4]).map((character, index) => ({ ...character, x: 340 + 80 * index }));

/** Transfers are as their authors list them, without the address byte. */
export const DRIVERS = [
  {
    source: "ansemjo/teatime",
    stream: "6A ; 48 ; 00 F5 85 97 67",
    glass: { version: 1, characters: digits("dcbapegf", [6, 4, 2, 0]) },
    text: "HEL0",
  },
  {
    source: "Matt5377/BU91796-arduino-lib",
    stream: "EA ; E8 48 00×10 ; 00 0A ; 02 BC ; 04 9E ; 06 4E ; 08 D6 ; F2",
    glass: { version: 1, characters: digits("afedbgcx", [0, 2, 4, 6, 8]) },
    text: "12345",
  },
  {
    source: "pvvx/ATC_MiThermometer",
    stream: "EA A4 AC BC F0 FC C8 00 00×18 ; 04 7F 6D 00 00 05 E4 00 00 F9 CB ; C8",
    glass: {
      version: 1,
      width: 560,
      height: 144,
      characters: [...digits("bgcxafed", [22]), ...digits("bgcpafed", [20]), ...digits("bgcxafed", [14]), ...humidity],
      shapes: [{ seg: 4, com: 3, text: "%", x: 525, y: 100, size: 44 }],
    },
    text: "23.456",
  },
];

export const withAddress = (stream) =>
  stream
    .split(";")
    .map((transfer) => `7C ${transfer.trim()}`)
    .join("\n");
