// From a table's names to characters, points, colons and icons. A name's meaning can depend on the rest.
import type { Style } from "./font.js";
import { INNER_STROKES, lettersOf, likelyLetterings } from "./letterings.js";
import { type Digit, digitKey, type Name, readName } from "./names.js";
import { areNumberedApart, characterOn, type NumberedPoint } from "./points.js";
import type { PinTable } from "./table/read.js";

/** A cell of the table: its pin and its COM, both counted from 0. */
export interface Spot {
  pin: number;
  com: number;
}

export type Sense = "point" | "colon" | "icon" | "segment";

export interface Character extends Digit {
  style: Style;
  segments: Map<string, Spot>;
}

export interface Mark extends Spot {
  kind: "colon" | "apostrophe" | "icon";
  label: string;
  /** The character that it stands after, if its name says. */
  after?: Character;
}

/** A name that can be taken in more than one way. The first sense is the one taken. */
export interface Doubt extends Spot {
  name: string;
  senses: Sense[];
}

export interface Fault {
  message: string;
  /** A doubled segment leaves the wiring unknown; a missing one may be meant. */
  isFatal: boolean;
  spots: Spot[];
}

export interface Meaning {
  characters: Character[];
  marks: Mark[];
  doubts: Doubt[];
  faults: Fault[];
  /** What was decided where the table can mean two things. */
  notes: string[];
  /** The letterings that the table's letters fit; none if it has no fourteen-segment character. */
  letterings: string[];
}

interface Entry extends Spot {
  text: string;
  name: Name;
}

type Strokes = Entry & { name: Extract<Name, { kind: "strokes" }> };

const OUTER = [..."ABCDEF"];
const isPlain = (letter: string): boolean => letter <= "G" && letter.length === 1;

function groupsOf(entries: Entry[]): Strokes[][] {
  const groups = new Map<string, Strokes[]>();
  for (const entry of entries.filter((it): it is Strokes => it.name.kind === "strokes")) {
    const key = `${entry.name.isLetterFirst} ${digitKey(entry.name.digit)}`;
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()];
}

const lettersIn = (group: Strokes[]): Set<string> => new Set(group.flatMap(({ name }) => name.letters));

/** B3 and G1 are segments only among enough of their kind. A half digit has just b and c. */
function characterGroups(entries: Entry[]): Strokes[][] {
  const groups = groupsOf(entries);
  const size = (group: Strokes[]): number => [...lettersIn(group)].filter(isPlain).length;
  const spellings = new Set(groups.filter((group) => size(group) >= 5).map(([first]) => first?.name.isLetterFirst));
  const isHalf = (group: Strokes[]): boolean => ["B", "C"].every((letter) => lettersIn(group).has(letter));
  return groups.filter(
    (group) => size(group) >= 5 || (spellings.has(group[0]?.name.isLetterFirst) && (size(group) >= 3 || isHalf(group))),
  );
}

/** For a name such as DP2 or P2. One such as 2DP says which digit it belongs to. */
function numberedPoint({ name, pin }: Entry): NumberedPoint | undefined {
  if (name.kind === "point" && name.digit && !name.isAfterDigit)
    return { pin, number: name.digit.number, isSurelyPoint: true };
  const isP = name.kind === "strokes" && name.isLetterFirst && name.letters.join() === "P";
  return isP ? { pin, number: name.digit.number, isSurelyPoint: false } : undefined;
}

class Reader implements Meaning {
  readonly characters: Character[] = [];
  readonly marks: Mark[] = [];
  readonly doubts: Doubt[] = [];
  readonly faults: Fault[] = [];
  readonly notes: string[] = [];
  letterings: string[] = [];
  readonly #entries: Entry[];
  readonly #taken = new Set<Entry>();
  /** The points whose numbers are not those of their characters. */
  readonly #apart = new Set<Entry>();

  constructor(
    readonly table: PinTable,
    readonly senses: Record<string, string>,
    lettering: string | undefined,
  ) {
    const cells = table.pins.flatMap(({ cells }, pin) => cells.map((text, com) => ({ pin, com, text: text.trim() })));
    const nameOf = (text: string): Name => (this.#senseOf(text) === "icon" ? { kind: "icon" } : readName(text));
    this.#entries = cells.filter(({ text }) => text).map((cell) => ({ ...cell, name: nameOf(cell.text) }));
    const groups = characterGroups(this.#entries);
    const inner = (group: Strokes[]): string[] => [...lettersIn(group)].filter((letter) => !OUTER.includes(letter));
    const wide = groups.filter((group) => inner(group).filter((letter) => letter !== "P").length >= 4);
    if (wide.length > 0) this.letterings = likelyLetterings(new Set(wide.flatMap(inner)));
    const letters = wide.length > 0 ? lettersOf(lettering ?? (this.letterings[0] as string)) : [];
    for (const group of groups) this.#addCharacter(group, wide.includes(group) ? letters : undefined);
    this.characters.sort((a, b) => a.row.localeCompare(b.row) || a.number - b.number);
    const rest = this.#entries.filter((entry) => !this.#taken.has(entry));
    const points = rest.filter((entry) => (this.#senseOf(entry.text) ?? "point") === "point" && numberedPoint(entry));
    const numbered = points.flatMap((entry) => numberedPoint(entry) ?? []);
    if (areNumberedApart(this.characters, numbered)) for (const entry of points) this.#apart.add(entry);
    // What is surely a point goes first, and leaves less doubt about P2.
    for (const entry of rest.toSorted((a, b) => Number(b.name.kind === "point") - Number(a.name.kind === "point")))
      this.#addMark(entry);
    this.#notePoints(points);
    this.marks.sort((a, b) => a.pin - b.pin || a.com - b.com);
    for (const character of this.characters) this.#checkWhole(character);
  }

  #senseOf(text: string): string | undefined {
    return Object.entries(this.senses).find(([name]) => name.toLowerCase() === text.toLowerCase())?.[1];
  }

  #place({ pin, com }: Spot): string {
    const { number, isSeg } = this.table.pins[pin] as PinTable["pins"][0];
    return `${isSeg ? "SEG" : "pin "}${number} COM${this.table.firstCom + com}`;
  }

  #wire(character: Character, segment: string, entry: Entry): void {
    const other = character.segments.get(segment);
    if (other)
      this.faults.push({
        message: `${entry.text} is given twice: at ${this.#place(other)} and at ${this.#place(entry)}`,
        isFatal: true,
        spots: [other, entry],
      });
    else character.segments.set(segment, { pin: entry.pin, com: entry.com });
    this.#taken.add(entry);
  }

  #addCharacter(group: Strokes[], innerLetters: string[] | undefined): void {
    const character: Character = {
      ...(group[0] as Strokes).name.digit,
      style: innerLetters ? "fourteen" : "seven",
      segments: new Map(),
    };
    const segmentsOf = (letter: string): string[] => {
      if (OUTER.includes(letter) || (!innerLetters && letter === "G")) return [letter.toLowerCase()];
      return INNER_STROKES.filter((_, index) => innerLetters?.[index] === letter);
    };
    for (const entry of group)
      for (const segment of entry.name.letters.flatMap(segmentsOf)) this.#wire(character, segment, entry);
    this.characters.push(character);
  }

  #notePoints(points: Entry[]): void {
    const advice = "If that is wrong, write each point as 1DP, with the number of its digit first.";
    const placed = points.map((entry) => {
      const isHere = ({ segments }: Character): boolean =>
        segments.get("point")?.pin === entry.pin && segments.get("point")?.com === entry.com;
      return { ...entry, owner: this.characters.find(isHere) };
    });
    const listed = (some: typeof placed): string =>
      some
        .map(({ text, owner }) => `${text} is ${owner ? `the point of digit ${digitKey(owner)}` : "an icon"}`)
        .join(", ");
    if (this.#apart.size > 0) {
      this.notes.push(
        `The points' numbers differ from their digits', so their pins decided: ${listed(placed)}. ${advice}`,
      );
      return;
    }
    const onOthers = placed.filter(({ owner, pin }) => owner && (characterOn(this.characters, pin) ?? owner) !== owner);
    if (onOthers.length > 0)
      this.notes.push(`A point on another digit's pin was placed by its number: ${listed(onOthers)}. ${advice}`);
  }

  /** A name with no number, or with a number of its own, is the point of the character that shares its pin. */
  #ownerOf(entry: Entry): Character | undefined {
    const { pin } = entry;
    if (this.#apart.has(entry)) return characterOn(this.characters, pin);
    const name = readName(entry.text);
    const digit = "digit" in name ? name.digit : undefined;
    const onPin = this.characters.filter(({ segments }) => [...segments.values()].some((spot) => spot.pin === pin));
    if (!digit) return onPin.length === 1 ? onPin[0] : undefined;
    const numbered = this.characters.filter(
      ({ row, number }) => number === digit.number && (row === digit.row || digit.row === ""),
    );
    return numbered.length > 1 ? numbered.find((it) => onPin.includes(it)) : numbered[0];
  }

  #addMark(entry: Entry): void {
    const { pin, com, text } = entry;
    const owner = this.#ownerOf(entry);
    const name = readName(text);
    const letter = name.kind === "strokes" ? name.letters.join("") : "";
    const mayBePoint =
      letter === "P" || (letter === "H" && owner?.style === "seven" && name.kind === "strokes" && !name.isLetterFirst);
    const hasRoom = owner !== undefined && !owner.segments.has("point");
    const chosen = this.#senseOf(text);
    let kind: Sense | "apostrophe" = name.kind === "strokes" ? "icon" : name.kind;
    if (mayBePoint) {
      const senses: Sense[] = hasRoom ? ["point", "colon", "icon"] : ["icon", "colon"];
      kind = senses.find((sense) => sense === chosen) ?? (senses[0] as Sense);
      this.doubts.push({ pin, com, name: text, senses: [kind, ...senses.filter((sense) => sense !== kind)] });
    } else if (chosen === "icon" || chosen === "colon") {
      kind = chosen;
    } else if (chosen === "point") {
      kind = chosen;
      const message = `${text} cannot be a point: its pin does not belong to one character that lacks one`;
      if (!hasRoom) this.faults.push({ message, isFatal: true, spots: [entry] });
    } else if (name.kind === "strokes" && !name.isLetterFirst && owner?.style === "fourteen") {
      this.faults.push({ message: `${text} is no stroke of the chosen lettering`, isFatal: true, spots: [entry] });
    }
    if (kind === "point" && owner && (hasRoom || ("digit" in name && name.digit && !this.#apart.has(entry)))) {
      this.#wire(owner, "point", entry);
      return;
    }
    const isPlaced = name.kind !== "colon" || name.isAfterDigit;
    this.marks.push({
      pin,
      com,
      label: text,
      kind: kind === "colon" || kind === "apostrophe" ? kind : "icon",
      after: isPlaced ? owner : undefined,
    });
  }

  #checkWhole({ segments, style, ...digit }: Character): void {
    const wanted = style === "seven" ? [..."abcdefg"] : [..."abcdef", ...INNER_STROKES];
    const missing = wanted.filter((segment) => !segments.has(segment));
    const isHalf = missing.join("") === "adefg";
    if (missing.length === 0 || isHalf) return;
    // It belongs in an empty or a doubled cell of the character's own pins.
    const pins = new Set([...segments.values()].map(({ pin }) => pin));
    const empty = [...pins].flatMap(
      (pin) => this.table.pins[pin]?.cells.flatMap((text, com) => (text.trim() ? [] : { pin, com })) ?? [],
    );
    const odd = this.marks.filter(({ pin, kind }) => pins.has(pin) && kind === "icon");
    this.faults.push({
      message: `character ${digitKey(digit)} has no segment ${missing.join(", ")}`,
      isFatal: false,
      spots: empty.length ? empty : odd,
    });
  }
}

/** `senses` settles names by hand, such as `{ P2: "colon" }`. */
export function meaningOf(table: PinTable, senses: Record<string, string> = {}, lettering?: string): Meaning {
  return new Reader(table, senses, lettering);
}
