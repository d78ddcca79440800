/** Which file was analysed. */
export interface SourceFile {
  /** Without its folder; "-" for standard input. */
  name: string;
  bytes: number;
  /** Null on a page served by plain HTTP from another machine, where browsers compute no hashes. */
  sha256: string | null;
}

export async function sourceFileOf(name: string, bytes: Uint8Array): Promise<SourceFile> {
  const digest = crypto.subtle && (await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
  const sha256 = digest ? Array.from(new Uint8Array(digest), (b) => b.toString(16).padStart(2, "0")).join("") : null;
  return {name, bytes: bytes.length, sha256};
}
