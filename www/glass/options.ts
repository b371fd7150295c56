import { bindings } from "../package/wasm.js";

/** `kinds` has each known key with the types that it may be, as `typeof` names them. */
export function checkOptions(options: unknown, kinds: Record<string, string>): void {
  if (typeof options !== "object" || options === null) throw new Error("options must be an object");
  for (const [key, value] of Object.entries(options).filter(([, value]) => value !== undefined)) {
    if (!Object.hasOwn(kinds, key))
      throw new Error(
        `options has the unknown key ${JSON.stringify(key)}; the known ones are ${Object.keys(kinds).join(", ")}`,
      );
    const allowed = kinds[key]?.split(" ") ?? [];
    if (value === null || !allowed.includes(typeof value))
      throw new Error(`options.${key} must be of type ${allowed.join(" or ")}`);
  }
}

/** A file's bytes in whatever encoding it was saved with. */
export function textOf(source: unknown, what: string): string {
  if (source instanceof Uint8Array) return bindings.fileText(source);
  if (typeof source !== "string") throw new Error(`${what} must be a string or a Uint8Array`);
  return source;
}
