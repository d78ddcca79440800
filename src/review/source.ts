import type {StudyFile} from "../input/files.js";

/** Which file was analysed. */
export interface SourceFile {
  /** Without its folder; "-" for standard input. */
  name: string;
  bytes: number;
  /** Null on a page served by plain HTTP from another machine, where browsers compute no hashes. */
  sha256: string | null;
  /** Where several were read as one study: all of them. The fields above are then those of the first. */
  files?: SourceFile[];
}

export async function sourceFileOf(name: string, bytes: Uint8Array): Promise<SourceFile> {
  const digest = crypto.subtle && (await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
  const sha256 = digest ? Array.from(new Uint8Array(digest), (b) => b.toString(16).padStart(2, "0")).join("") : null;
  return {name, bytes: bytes.length, sha256};
}

export async function sourceOfFiles(given: readonly StudyFile[]): Promise<SourceFile> {
  const files = await Promise.all(given.map(({name, bytes}) => sourceFileOf(name, bytes)));
  return files.length === 1 ? files[0] : {...files[0], files};
}
