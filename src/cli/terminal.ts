import {formatList} from "../format/words.js";
import {flagsFor} from "../review/report/command.js";
import {remedyPhrase} from "../review/report/messages.js";
import {worded, type Actions, type Message} from "../study/message.js";

/** A file's text, safe for a terminal: control characters are shown as escapes, not obeyed. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, (c) => `\\u{${c.codePointAt(0)!.toString(16)}}`);
}

/** Breaks prose at spaces, for the terminal's width; lines after the first are indented. A pipe gets it whole. */
export function wrap(text: string, {columns}: {columns?: number}, indent = "  "): string {
  if (!columns) return text;
  const lines = [""];
  for (const word of text.split(" ")) {
    const last = lines.length - 1;
    if (lines[last] === "") lines[last] = word;
    else if (lines[last].length + word.length < Math.min(columns, 110) - 1) lines[last] += ` ${word}`;
    else lines.push(indent + word);
  }
  return lines.join("\n");
}

/** Sentences, each starting a line. */
export function prose(lines: readonly (string | undefined)[], stream: {columns?: number}): string {
  return lines.flatMap((line) => (line ? wrap(printable(line), stream) : [])).join("\n");
}

/** Writes a message to standard error. */
export function tell(kind: "note" | "warning" | "error", message: string): void {
  // Lines that are set in are a list of choices, whose flags must stay whole to be copied.
  const [first, ...rest] = `${kind}: ${printable(message)}`.split(/\n(?= {2})/);
  process.stderr.write(`${[wrap(first, process.stderr), ...rest].join("\n")}\n`);
}

/** The flag of an option: `headerRow` has --header-row. */
function flagOf(setting: string): string {
  return setting === "excludeReaders" ? "--exclude-reader" : `--${setting.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
}

/** A message or an error as the command words it: its sentences, and then the flags that act on it. */
export function inFlags(given: Message | (Actions & {message: string})): string {
  const {remedy, settings = []} = given;
  const flags = settings.filter((setting) => setting !== "plot").map(flagOf);
  const parts = [
    "message" in given ? given.message : worded(given).message,
    remedy && `To ${remedyPhrase(remedy)}, add ${flagsFor(remedy).join(" ")}.`,
    flags.length > 0 && `See ${formatList(flags)}.`,
    settings.includes("plot") && "To get the plot, add --plot FILE.svg."
  ];
  return parts.filter(Boolean).join(" ");
}
