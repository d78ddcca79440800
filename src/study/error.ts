import type {Actions, Remedy} from "./message.js";

/** Bad data or bad options. The message is written for the user: where, what, and the cure. */
export class InputError extends Error implements Actions {
  override name = "InputError";
  declare readonly remedy?: Remedy;
  declare readonly settings?: string[];

  constructor(message?: string, {remedy, settings, ...options}: Actions & ErrorOptions = {}) {
    super(message, options);
    Object.assign(this, remedy && {remedy}, settings && {settings});
  }
}
