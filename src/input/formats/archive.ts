import {unzipSync} from "fflate";
import {InputError} from "../../study/error.js";
import {INPUT_LIMITS, megabytes} from "../limits.js";
import {markedEncoding} from "./decode.js";
import {elementsOf, unescapeXml} from "./xml.js";

/** ECMA-376 Part 2 compares the names of parts without regard to case. Some zip programs write backslashes. */
function partName(path: string, folder = ""): string {
  const steps: string[] = [];
  const slashed = path.replaceAll("\\", "/").replace(/%[2-7][\da-f]/gi, decodeURIComponent);
  for (const step of (slashed.startsWith("/") ? slashed : `${folder}/${slashed}`).toLowerCase().split("/")) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

export interface Relationship {
  id: string;
  /** The last word of its type, which the strict and the transitional forms share. */
  kind: string;
  part: string;
}

/** The parts of an Office file. It is listed without being unpacked, and refused if it would unpack past the limit. */
export class Archive {
  private readonly names = new Map<string, string>();

  constructor(private readonly bytes: Uint8Array) {
    let [size, entries] = [0, 0];
    unzipSync(bytes, {
      filter: ({name, originalSize}) => {
        // An entry takes at least 46 bytes of the directory, whatever number the archive claims.
        if (++entries > bytes.length / 46) throw new Error("The directory is longer than the archive.");
        this.names.set(partName(name), name);
        size += originalSize;
        return false;
      }
    });
    if (size <= INPUT_LIMITS.unpackedBytes) return;
    throw new InputError(
      `The workbook unpacks to ${megabytes(size)}, past the limit of ${megabytes(INPUT_LIMITS.unpackedBytes)}. ` +
        "Save the sheet with the scores as CSV."
    );
  }

  has(part: string): boolean {
    return this.names.has(part);
  }

  /** Unpacks several parts in one pass. Throws if one is missing. */
  texts(parts: readonly string[]): string[] {
    const wanted = new Set(parts.map((part) => this.names.get(part)));
    const unpacked = unzipSync(this.bytes, {filter: ({name}) => wanted.has(name)});
    return parts.map((part) => {
      const bytes = unpacked[this.names.get(part)!];
      return new TextDecoder(markedEncoding(bytes)).decode(bytes);
    });
  }

  /** What a part links to; with "", what the archive itself does. */
  linksOf(part: string): Relationship[] {
    const cut = part.lastIndexOf("/") + 1;
    const list = partName(`_rels/${part.slice(cut)}.rels`, part.slice(0, cut));
    if (!this.has(list)) return [];
    return elementsOf(this.texts([list])[0], "Relationship").map(({Id, Type, Target}) => ({
      id: Id,
      kind: Type.slice(Type.lastIndexOf("/") + 1),
      part: partName(unescapeXml(Target), part.slice(0, cut))
    }));
  }
}
