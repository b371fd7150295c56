import { type CSSResult, unsafeCSS } from "lit";
import basics from "./basics.css?inline";

const parsed = new Map<string, CSSResult>();

/** An element's styles: the basics, then these. A sheet that several elements share is parsed once. */
export function sheets(...texts: string[]): CSSResult[] {
  return [basics, ...texts].map((text) => {
    const sheet = parsed.get(text) ?? unsafeCSS(text);
    parsed.set(text, sheet);
    return sheet;
  });
}
