/** A value that several controls share. A page follows it with `Generators.input(setting)`. */
export class Setting<T> extends EventTarget {
  constructor(public value: T) {
    super();
  }

  set(value: T): void {
    this.value = value;
    this.dispatchEvent(new Event("input"));
  }

  /** Calls `listener` now, and after each change. */
  watch(listener: (value: T) => void): void {
    listener(this.value);
    this.addEventListener("input", () => listener(this.value));
  }
}

/** Moves a slider, or any other input, as its reader would. */
export function setInput<T>(input: EventTarget & {value: T}, value: T): void {
  input.value = value;
  input.dispatchEvent(new Event("input", {bubbles: true}));
}
