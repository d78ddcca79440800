export interface StudyFile {
  /** Among several files, it may say which reader or modality this one holds. */
  name: string;
  bytes: Uint8Array;
}

/** Whether a file in a folder may hold scores: not a hidden file, a spreadsheet's lock, a report or a read-me. */
export function isStudyFileName(name: string): boolean {
  return (
    /\.(csv|tsv|tab|txt|dat|xls[xmb]?|ods|jsonl?|ndjson|imrmc|xpt)$/i.test(name) && !/^(\.|~\$|read.?me)/i.test(name)
  );
}
