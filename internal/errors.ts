/** How deep source text or a value may nest before it is an error. */
export const MAX_DEPTH = 1000;

/** One reason why a value is invalid, in Standard Schema's shape. */
export interface Issue {
  /** What is wrong. */
  readonly message: string;
  /** The keys that lead to the invalid value. */
  readonly path: readonly PropertyKey[];
}

/**
 * A value has the right type but cannot be used.
 *
 * @example
 * ```ts
 * import { Stock, ValueError } from "@mastery/structure";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => new Stock("GOOG", -50, 490.1), ValueError);
 * assertEquals(error.issues, [{
 *   message: "expected a non-negative integer, received -50",
 *   path: ["shares"],
 * }]);
 * ```
 */
export class ValueError extends RangeError {
  /** What a field's checks found. Empty when no check raised the error. */
  readonly issues: readonly Issue[] = [];

  static {
    this.prototype.name = "ValueError";
  }
}

/**
 * Whether an error reports invalid data: a TypeError or a ValueError with at least
 * one entry in `issues`. A server can answer those with a 400.
 *
 * @example
 * ```ts
 * import { isValidationError, Stock } from "@mastery/structure";
 * import { assert, assertEquals, assertThrows } from "@std/assert";
 *
 * const error = assertThrows(() => Stock.from({ name: "AA", shares: 1 }));
 * assert(isValidationError(error));
 * assertEquals(error.issues, [{ message: "it is missing", path: ["price"] }]);
 * ```
 *
 * @param error Anything that was thrown.
 * @returns Whether it has `issues`.
 */
export function isValidationError(
  error: unknown,
): error is (TypeError | ValueError) & { readonly issues: readonly Issue[] } {
  return (error instanceof TypeError || error instanceof ValueError) &&
    "issues" in error && Array.isArray(error.issues) && error.issues.length > 0;
}

/** Throws past {@link MAX_DEPTH}. `action` completes "Cannot …". */
export function limitDepth(depth: number, action: string): void {
  if (depth > MAX_DEPTH) {
    throw new ValueError(
      `Cannot ${action}: it nests more than ${MAX_DEPTH} levels deep`,
    );
  }
}

/** The first `length` code units of a text, or one fewer if that would split a character. */
export function startOf(text: string, length: number): string {
  const splitsPair = text.codePointAt(length - 1)! > 0xffff;
  return text.slice(0, splitsPair ? length - 1 : length);
}

/** Text that is short enough for a message. */
export function cut(text: string, maxLength: number): string {
  return text.length > maxLength ? `${startOf(text, maxLength)}...` : text;
}
