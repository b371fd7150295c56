// Characters in rows, with their colons between them and the icons above.
import type { Glass, GlassCharacter, GlassShape, Wire } from "../package/types.js";
import type { Style } from "./font.js";

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface CharacterPlan {
  id: string;
  row: string;
  style: Style;
  segments: Record<string, Wire>;
}

export interface MarkPlan {
  id: string;
  kind: "colon" | "apostrophe" | "icon";
  label: string;
  wire: Wire;
  /** The id of the character that it stands after. */
  after?: string;
}

/** How far each thing was moved from its place, by id. */
export type Moves = Record<string, [right: number, down: number]>;

export interface Layout {
  glass: Glass;
  boxes: Map<string, Box>;
}

const MARGIN = 26;
const HEIGHT = 100;
const ROW_GAP = 20;
const COLON_WIDTH = 22;
const ICON_SIZE = 18;
const ICON_ROW = 28;
const ICON_GAP = 16;
const LEAST_WIDTH = 200;
const PITCH = { seven: 80, fourteen: 84 };
/** Slanted as the characters are. */
const FIGURES = {
  colon: "M7 31a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0ZM3.5 69a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0Z",
  apostrophe: "M4 0H11L6 20H1Z",
};

const iconWidth = (label: string): number =>
  ICON_SIZE *
  [...label].reduce((sum, letter) => sum + (letter > "\u2e7f" ? 1.05 : /[MW%m]/.test(letter) ? 1 : 0.72), 0);

/** Colons whose names do not say where they are go at even distances, as in a clock. */
function placeColons(characters: CharacterPlan[], marks: MarkPlan[]): MarkPlan[] {
  const row = characters.filter(({ row }) => row === characters[0]?.row);
  const loose = marks.filter(({ kind, after }) => kind === "colon" && after === undefined);
  return marks.map((mark) => {
    const share = (loose.indexOf(mark) + 1) / (loose.length + 1);
    const after = loose.includes(mark) ? row[Math.max(Math.floor(share * row.length), 1) - 1]?.id : mark.after;
    return { ...mark, after, kind: after === undefined ? "icon" : mark.kind };
  });
}

function placeCharacters(characters: CharacterPlan[], marks: MarkPlan[]): Map<string, Box> {
  const boxes = new Map<string, Box>();
  let x = 0;
  let y = 0;
  for (const [index, { id, row, style }] of characters.entries()) {
    if (index > 0 && row !== characters[index - 1]?.row) {
      x = 0;
      y += HEIGHT + ROW_GAP;
    }
    boxes.set(id, { x, y, width: PITCH[style] - 6, height: HEIGHT });
    x += PITCH[style];
    for (const mark of marks.filter(({ after, kind }) => after === id && kind !== "icon")) {
      const isColon = mark.kind === "colon";
      boxes.set(
        mark.id,
        isColon ? { x: x - 6, y, width: COLON_WIDTH, height: HEIGHT } : { x: x - 7, y: y - 4, width: 12, height: 20 },
      );
      x += isColon ? COLON_WIDTH : 4;
    }
  }
  return boxes;
}

/** Rows of about equal length, each spread over the width. Returns their height. */
function placeIcons(icons: MarkPlan[], width: number, boxes: Map<string, Box>): number {
  const rows: MarkPlan[][] = [];
  const widthOf = (row: MarkPlan[]): number =>
    row.reduce((sum, { label }) => sum + iconWidth(label) + ICON_GAP, -ICON_GAP);
  const even = widthOf(icons) / Math.ceil(widthOf(icons) / width);
  for (const icon of icons) {
    const last = rows.at(-1);
    if (last && widthOf(last) < even && widthOf([...last, icon]) <= width) last.push(icon);
    else rows.push([icon]);
  }
  const height = rows.length * ICON_ROW + (rows.length ? 6 : 0);
  for (const [index, row] of rows.entries()) {
    const spare = Math.min((width - widthOf(row)) / Math.max(row.length - 1, 1), ICON_GAP);
    let x = width - widthOf(row) - spare * (row.length - 1);
    for (const { id, label } of row) {
      boxes.set(id, { x, y: index * ICON_ROW - height, width: iconWidth(label), height: ICON_SIZE + 4 });
      x += iconWidth(label) + ICON_GAP + spare;
    }
  }
  return height;
}

export function layOut(name: string, characters: CharacterPlan[], given: MarkPlan[], moves: Moves = {}): Layout {
  const marks = placeColons(characters, given);
  const boxes = placeCharacters(characters, marks);
  const icons = marks.filter(({ kind }) => kind === "icon");
  const extent = (end: (box: Box) => number): number => Math.max(0, ...[...boxes.values()].map(end));
  const widest = Math.max(LEAST_WIDTH, ...icons.map(({ label }) => iconWidth(label)), 60 * Math.sqrt(icons.length));
  const top = placeIcons(
    icons,
    Math.max(
      extent((box) => box.x + box.width),
      icons.length ? widest : 0,
    ),
    boxes,
  );
  for (const [id, box] of boxes) {
    const [right, down] = moves[id] ?? [0, 0];
    boxes.set(id, {
      ...box,
      x: Math.round(Math.max(box.x + right, 0)) + MARGIN,
      y: Math.round(Math.max(box.y + top + down, -4)) + MARGIN,
    });
  }
  const character = ({ id, style, segments }: CharacterPlan): GlassCharacter => {
    const { x, y } = boxes.get(id) as Box;
    return { ...(style === "seven" ? {} : { type: style }), x, y, segments };
  };
  const shape = ({ id, kind, label, wire: [seg, com] }: MarkPlan): GlassShape => {
    const { x, y, width, height } = boxes.get(id) as Box;
    if (kind === "icon")
      return { seg, com, label, text: label, x: Math.round(x + width / 2), y: y + height / 2, size: ICON_SIZE };
    return { seg, com, label, path: FIGURES[kind], transform: [1, 0, 0, 1, x, y] };
  };
  const width = Math.ceil(extent((box) => box.x + box.width)) + MARGIN;
  const height = Math.ceil(extent((box) => box.y + box.height)) + MARGIN;
  const glass: Glass = {
    version: 1,
    name,
    width,
    height,
    characters: characters.map(character),
    shapes: marks.map(shape),
  };
  return { glass, boxes };
}
