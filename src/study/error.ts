/** Bad data or bad options. The message is written for the user: where, what, and the cure. */
export class InputError extends Error {
  override name = "InputError";
}

/** Something that the user should know of the data or of a result. Scripts can rely on the code. */
export interface Warning {
  code: string;
  message: string;
}
