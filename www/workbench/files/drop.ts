import { MAX_FILES } from "../../firmware/limits.js";
import { isSourceInFolder, SKIPPED_FOLDERS } from "../../firmware/routes.js";

async function filesUnder(entry: FileSystemEntry, found: File[]): Promise<void> {
  if (entry.isFile) {
    if (!isSourceInFolder(entry.name)) return;
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    found.push(new File([file], entry.fullPath.slice(1)));
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> => new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let batch = await next(); batch.length > 0 && found.length <= MAX_FILES; batch = await next()) {
    for (const child of batch.filter(({ name }) => !SKIPPED_FOLDERS.test(name))) await filesUnder(child, found);
  }
}

/** A folder gives its source files, named by their paths. */
export async function droppedFiles({ items }: DataTransfer): Promise<File[]> {
  const dropped = [...items].map((item) => [item.getAsFile(), item.webkitGetAsEntry()] as const);
  const found: File[] = [];
  for (const [file, entry] of dropped) {
    if (entry?.isDirectory) await filesUnder(entry, found);
    else if (file) found.push(file);
  }
  return found;
}
