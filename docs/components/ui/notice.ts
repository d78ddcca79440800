import {html} from "npm:htl";

export interface NoticeOptions {
  /** Default "note". */
  kind?: "note" | "tip" | "warning" | "caution";
  /** The heading. Default: the kind's name. */
  label?: string;
}

/** A message that stands out from the text. In Markdown, `<div class="note" label="…">` looks the same. */
export function notice(message: string | Node, {kind = "note", label}: NoticeOptions = {}): HTMLElement {
  return html`<div class=${kind} label=${label} role=${kind === "caution" ? "alert" : "status"}>${message}</div>`;
}
