// The few system calls with which MicroPython finds and reads a file.

const NO_SUCH_FILE = -44;
const READ_ONLY = -69;
const BAD_FILE = 8;
const FOLDER_MODE = 0o40555;
const FILE_MODE = 0o100444;
const STAT_BYTES = 96;
const FIRST_DESCRIPTOR = 3;

/** `files` has paths with no leading slash. */
export function fileImports(
  files: Map<string, Uint8Array>,
  bytes: () => Uint8Array,
  textAt: (address: number) => string,
) {
  const pathAt = (address: number): string => textAt(address).replace(/^(\.?\/)+/, "");
  const view = (): DataView => new DataView(bytes().buffer);
  /** What is left of each open file. */
  const open = new Map<number, Uint8Array>();
  let nextDescriptor = FIRST_DESCRIPTOR;
  return {
    __syscall_stat64(address: number, out: number): number {
      const path = pathAt(address);
      const file = files.get(path);
      if (!file && ![...files.keys()].some((other) => other.startsWith(`${path}/`))) return NO_SUCH_FILE;
      bytes().fill(0, out, out + STAT_BYTES);
      view().setUint32(out + 4, file ? FILE_MODE : FOLDER_MODE, true);
      view().setUint32(out + 24, file?.length ?? 0, true);
      return 0;
    },
    __syscall_openat(_: number, address: number, flags: number): number {
      const file = files.get(pathAt(address));
      if (flags & 3 || !file) return flags & 3 ? READ_ONLY : NO_SUCH_FILE;
      open.set(nextDescriptor, file);
      return nextDescriptor++;
    },
    fd_read(descriptor: number, vector: number, _: number, read: number): number {
      const rest = open.get(descriptor);
      if (!rest) return BAD_FILE;
      const piece = rest.subarray(0, view().getUint32(vector + 4, true));
      bytes().set(piece, view().getUint32(vector, true));
      view().setUint32(read, piece.length, true);
      open.set(descriptor, rest.subarray(piece.length));
      return 0;
    },
    fd_close: (descriptor: number): number => (open.delete(descriptor) ? 0 : BAD_FILE),
  };
}
