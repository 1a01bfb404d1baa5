// What one parse, or one serialization, has worked out already. Unions and codecs try
// a value in several ways. Without this, each would walk all that is inside the value
// again, at every level of recursive data.

import { entryOf } from "../objects.ts";
import { Comparison } from "../values/equals.ts";

export class Memo {
  readonly #tables = new Map<object, Map<string, Map<unknown, unknown>>>();
  #comparison: Comparison | undefined;

  /** Results by value, for one check or task. `variant` is all else that decides them. */
  table<Result>(owner: object, variant = ""): Map<unknown, Result> {
    const variants = entryOf(this.#tables, owner, () => new Map());
    return entryOf(variants, variant, () => new Map());
  }

  equals(a: unknown, b: unknown): boolean {
    this.#comparison ??= new Comparison();
    return this.#comparison.equals(a, b);
  }
}

/**
 * How many values are being encoded, one inside the other, and their memo. These must be
 * module variables, since a nested record is encoded by its `toJSON`.
 */
let encodingDepth = 0;
let encodingMemo: Memo | undefined;

/** Starts to encode a value. `leaveEncoding` must follow, in a `finally`. */
export function enterEncoding(): void {
  encodingDepth++;
}

export function leaveEncoding(): void {
  if (--encodingDepth === 0) encodingMemo = undefined;
}

/** The memo that lasts until the outermost value is encoded. */
export function memoOfEncoding(): Memo {
  const memo = encodingMemo ?? new Memo();
  if (encodingDepth > 0) encodingMemo = memo;
  return memo;
}
