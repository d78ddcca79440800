import {sourceFileOf} from "../../review/source.js";
import {InputError} from "../../study/error.js";

/** Downloads a public file, and accepts it only with the pinned hash. The request carries nothing of the user's. */
export async function fetchPinned(
  {name, url, sha256}: {name: string; url: string; sha256: string},
  signal: AbortSignal
): Promise<Uint8Array<ArrayBuffer>> {
  const failure = (cause: string) => new InputError(`${name} could not be fetched: ${cause}.`);
  let response: Response;
  let bytes: Uint8Array<ArrayBuffer>;
  try {
    response = await fetch(url, {signal, credentials: "omit", referrerPolicy: "no-referrer", cache: "no-store"});
    bytes = new Uint8Array(await response.arrayBuffer());
  } catch {
    throw failure(`the connection to ${new URL(url).host} failed`);
  }
  if (!response.ok) throw failure(`the server answered ${response.status}`);
  const found = (await sourceFileOf(name, bytes)).sha256;
  if (found === null) throw failure("its hash can be checked only on a page served by HTTPS");
  if (found !== sha256) throw failure(`what arrived has the SHA-256 ${found}, not the pinned ${sha256}`);
  return bytes;
}
