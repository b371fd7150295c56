import { svg, type TemplateResult } from "lit";
import type { LivePin } from "./pins.js";

const PITCH = 12;
/** Room for a lead and its name, and for the numbers in a corner of the body. */
const MARGIN = 46;
const CORNER = 14;
const NARROW_BODY = 70;

export interface Outline {
  viewBox: string;
  body: { width: number; height: number };
  /** Where a pin leaves the body, and the angle that its lead points in; 0 is to the right. */
  place(index: number): [x: number, y: number, angle: number];
}

/** From the top, with pin 1 at the top of the left side and the numbers running anticlockwise. */
export function outlineOf(count: number, sides: number): Outline {
  const perSide = count / sides;
  const height = (perSide - 1) * PITCH + 2 * (sides === 4 ? CORNER + PITCH / 2 : PITCH);
  const width = sides === 4 ? height : NARROW_BODY;
  const inset = (height - (perSide - 1) * PITCH) / 2;
  const above = sides === 4 ? MARGIN : 4;
  return {
    viewBox: `${-MARGIN} ${-above} ${width + 2 * MARGIN} ${height + 2 * above}`,
    body: { width, height },
    place(index) {
      const side = Math.floor(index / perSide) * (4 / sides);
      const along = inset + (index % perSide) * PITCH;
      if (side === 0) return [0, along, 180];
      if (side === 1) return [along, height, 90];
      return side === 2 ? [width, height - along, 0] : [width - along, 0, 270];
    },
  };
}

/** A lead is as solid as its level is high. Text on the left and below is turned, so that it is not upside down. */
export function pinShape(pin: LivePin, [x, y, angle]: [number, number, number], fullVolts: number): TemplateResult {
  const way = angle === 180 || angle === 90 ? -1 : 1;
  const share = Math.min((pin.volts ?? 0) / (fullVolts || 1), 1);
  return svg`<g transform="translate(${x} ${y}) rotate(${way < 0 ? angle + 180 : angle})">
    <rect class="reach" x=${way < 0 ? -MARGIN : -16} y=${-PITCH / 2} width=${MARGIN + 16} height=${PITCH} rx="2" />
    <rect class="lead" x=${way < 0 ? -8 : 0} y="-3" width="8" height="6" fill-opacity=${share} />
    <text class="name" x=${11 * way} text-anchor=${way < 0 ? "end" : "start"}>${pin.name}</text>
    <text class="number" x=${-3 * way} text-anchor=${way < 0 ? "start" : "end"}>${pin.number}</text>
  </g>`;
}
