import type { Glass } from "../package/types.js";

/** With each wire and each transform on one line, so that it can be read and edited. */
export function glassJson(glass: Glass): string {
  const text = JSON.stringify(glass, null, 2).replace(
    /\[\n\s*([^[\]{}]*?)\n\s*\]/g,
    (_, items: string) => `[${items.replace(/,\n\s*/g, ", ")}]`,
  );
  // JSON leaves these as they are, and a terminal would act on them.
  return `${text.replace(/[\u007f-\u009f]/g, (letter) => `\\u00${letter.charCodeAt(0).toString(16)}`)}\n`;
}
