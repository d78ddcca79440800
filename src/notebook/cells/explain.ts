/** The name under which an edited cell appears in a stack trace. */
export const addressOfCell = (name: string): string => `edited-cell-${name}.js`;

/** The name of a cell that the reader added. No chapter's cell has a name that begins with a digit. */
export const isAddedCell = (name: string): boolean => /^\d/.test(name);

/** "your cell 2", "the cell “rss-mean”". */
export const cellTitle = (name: string): string => (isAddedCell(name) ? `your cell ${name}` : `the cell “${name}”`);

/** `new Function` puts two lines before the body. */
const PREAMBLE = 2;

const WORDINGS: readonly [RegExp, string][] = [
  [/^Unexpected token$/, "JavaScript cannot read this. Look for a missing bracket, comma or value here or just before"],
  [/^Unexpected character '#'|^Private field/, "A comment begins with // in JavaScript, not with #"],
  [/call stack|too much recursion/, "A function calls itself without end, and was stopped"],
  [/^(Assignment to constant|invalid assignment to const).*/, "A const, or a name from another cell, cannot be changed"]
];

/** An error that the cell of this name met, as a sentence with its place. */
export function explainError(error: unknown, name: string): string {
  const {message, stack = ""} = error instanceof Error ? error : {message: `The cell threw ${String(error)}`};
  const [, text, parsedLine] = /^(.*?)\.?(?: \((\d+):\d+\))?$/s.exec(message)!;
  const [, cell, line] = /edited-cell-([\w-]+)\.js:(\d+)/.exec(stack) ?? [];
  const where = cell === name ? "" : ` of ${cellTitle(cell ?? "")}`;
  const place = parsedLine ? `Line ${parsedLine}: ` : line ? `Line ${+line - PREAMBLE}${where}: ` : "";
  const words = WORDINGS.find(([pattern]) => pattern.test(text))?.[1] ?? text;
  return `${place}${words}${words.endsWith("?") ? "" : "."}`;
}
