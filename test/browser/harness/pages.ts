import {readdirSync} from "node:fs";

/** The pages of a built site, as "index" or "reference/command". */
export function pagesIn(folder: string): string[] {
  return readdirSync(folder, {recursive: true, encoding: "utf8"})
    .filter((file) => file.endsWith(".html") && !file.startsWith("_"))
    .map((file) => file.slice(0, -".html".length).replaceAll("\\", "/"))
    .sort();
}
