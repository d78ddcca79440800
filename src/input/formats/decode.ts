/* eslint-disable no-control-regex -- file signatures are control characters */
import {quote} from "../../format/words.js";
import {InputError} from "../../study/error.js";
import type {Message} from "../../study/message.js";

const ACCEPTED = "Save the study as CSV, TSV, xlsx, JSON, XPT or .imrmc.";

const NOT_UTF8: Message = {
  code: "not-utf-8",
  finding: "The file is not UTF-8, so it was read as Windows-1252.",
  advice: "If names look wrong, say which encoding it has.",
  settings: ["encoding"]
};

const unknownEncoding = (label: string) =>
  `${quote(label)} is not a known encoding. Try a name such as utf-8, windows-1250 or shift_jis.`;

/** Kinds of file that people hand over by mistake, by their first bytes. */
const SIGNATURES: [RegExp, string][] = [
  [/^\xd0\xcf\x11\xe0/, "an old Excel workbook (.xls), or one with a password"],
  [/^%PDF-/, "a PDF"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "an image"],
  [/^\x1f\x8b/, "compressed with gzip, as .gz, .rds and .RData files are"],
  [/^\$FL[23]/, "an SPSS data file"],
  [/^(<stata_dta>|[\x66-\x73][\x01\x02]\x01\0)/, "a Stata data file"],
  [/^(\*\*COMPRESSED\*\*|LIB CONTROL)/, "from SAS's PROC CPORT, not from its XPORT engine"],
  [/^\0{12}\xc2\xea\x81\x60/, "a SAS data set (.sas7bdat)"],
  [/^\{\\rtf/, "a rich-text document"],
  [/^(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml|table)/i, "a web page or XML"]
];

/** The encoding that the file marks. UTF-16 without a mark shows in the zero half of its Latin letters. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  if ((a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d)) return "utf-16be";
}

function decodeAs(label: string, bytes: Uint8Array): string {
  const decoder = new TextDecoder(label, {fatal: true});
  // Some releases of Node read Windows-1252 as Latin-1 unless they are asked to stream.
  return decoder.encoding === "windows-1252" ? decoder.decode(bytes, {stream: true}) : decoder.decode(bytes);
}

const lineAt = (text: string, index: number) => text.slice(0, index).split(/\r\n?|\n/).length;

/** In a file that is partly UTF-8, any one encoding would garble some names, and so could split a reader in two. */
function refuseMixed(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  if (!/[^\0-\x7f\ufffd]/.test(text)) return;
  throw new InputError(
    `Line ${lineAt(text, text.indexOf("\ufffd"))} has a character that is not UTF-8, though others in the file are. ` +
      "Retype it and save the file as UTF-8, or say which encoding it has.",
    {settings: ["encoding"]}
  );
}

/** The text of a file, with "\n" for every line ending. Refuses a file that is not text. */
export function decode(bytes: Uint8Array, encoding: string | undefined, notes: Message[]): string {
  const start = String.fromCharCode(...bytes.subarray(0, 64));
  const kind = SIGNATURES.find(([signature]) => signature.test(start))?.[1];
  if (kind) throw new InputError(`This file is ${kind}. ${ACCEPTED}`);

  const label = markedEncoding(bytes) ?? encoding;
  let text: string;
  try {
    text = decodeAs(label ?? "utf-8", bytes);
  } catch (error) {
    if (label !== undefined) {
      throw new InputError(
        error instanceof RangeError ? unknownEncoding(label) : `The file is not valid ${label} text. ${ACCEPTED}`
      );
    }
    refuseMixed(bytes);
    text = decodeAs("windows-1252", bytes);
    notes.push(NOT_UTF8);
  }
  if (text.includes("\0")) {
    throw new InputError(`Line ${lineAt(text, text.indexOf("\0"))} holds binary data, not text. ${ACCEPTED}`);
  }
  // DOS programs end a file with Ctrl-Z.
  return (text.endsWith("\x1a") ? text.slice(0, -1) : text).replace(/\r{1,4}\n|\r/g, "\n");
}

/** Decodes the padded fields of a binary file that does not state its encoding. */
export function textDecoderFor(encoding: string | undefined, notes: Message[]): (field: Uint8Array) => string {
  return (field) => {
    let end = field.length;
    while (end > 0 && (field[end - 1] === 0x20 || field[end - 1] === 0)) end--;
    const bytes = field.subarray(0, end);
    if (end < 200 && bytes.every((byte) => byte < 0x80)) return String.fromCharCode(...bytes);
    try {
      return decodeAs(encoding ?? "utf-8", bytes);
    } catch (error) {
      if (encoding !== undefined) {
        throw new InputError(
          error instanceof RangeError ? unknownEncoding(encoding) : `The file is not valid ${encoding}.`
        );
      }
      if (!notes.includes(NOT_UTF8)) notes.push(NOT_UTF8);
      return decodeAs("windows-1252", bytes);
    }
  };
}
