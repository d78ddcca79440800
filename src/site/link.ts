import {lstatSync, symlinkSync, unlinkSync} from "node:fs";
import {resolve} from "node:path";

/** Links `path` to a folder. On Windows this is a junction, which needs no special rights. */
export function linkFolder(target: string, path: string): void {
  if (lstatSync(path, {throwIfNoEntry: false})) unlinkSync(path);
  symlinkSync(resolve(target), path, "junction");
}
