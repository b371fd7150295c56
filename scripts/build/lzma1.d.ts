// The package points at its TypeScript source for types, and that does not pass our strict settings.
export function compress(data: Uint8Array, level: number): Uint8Array;
