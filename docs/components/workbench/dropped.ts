import {isStudyFileName} from "../../engine/input/files.js";

/** By name, as the command takes the files of a folder. */
export function inOrder(files: Iterable<File>): File[] {
  return [...files].sort((a, b) => (a.name < b.name ? -1 : 1));
}

async function filesIn(folder: FileSystemDirectoryEntry): Promise<File[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  // A folder is listed in batches, until one is empty.
  for (let count = -1; count < entries.length;) {
    count = entries.length;
    entries.push(...(await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))));
  }
  const wanted = entries.filter(({isFile, name}) => isFile && isStudyFileName(name)) as FileSystemFileEntry[];
  return Promise.all(wanted.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))));
}

/** What was dropped, with a folder replaced by its files. If it gives none, it stays, to be refused by its name. */
export async function droppedFiles({items}: DataTransfer): Promise<File[]> {
  const found = Array.from(items, async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    const within = entry?.isDirectory ? await filesIn(entry as FileSystemDirectoryEntry).catch(() => []) : [];
    return within.length > 0 ? within : (file ?? []);
  });
  return inOrder((await Promise.all(found)).flat());
}
