/** Bad data or bad options. The message is written for the user: where, what, and the cure. */
export class InputError extends Error {
  override name = "InputError";
}
