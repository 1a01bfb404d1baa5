// The error for data that nests too deep.

import { type Issue, MAX_DEPTH, ValueError } from "../errors.ts";

/** Ends a parse at once, since a cycle may branch at each of its levels. */
export class TooDeep extends ValueError {
  override readonly issues: readonly Issue[];

  constructor(message: string) {
    super(`Cannot read a value: ${message}`);
    this.issues = [{ message, path: [] }];
  }
}

export function throwTooDeep(): never {
  throw new TooDeep(
    `it nests more than ${MAX_DEPTH} levels deep, or is cyclic`,
  );
}

/** Turns a stack overflow into TooDeep. Wide levels may cause one before the limit. */
export function orTooDeep(error: unknown): unknown {
  const message = String(Object(error).message);
  // Compiling a regular expression would need more stack.
  const isOverflow = message.startsWith("Maximum call stack") ||
    message === "too much recursion";
  return isOverflow
    ? new TooDeep("it nests too deep for the call stack")
    : error;
}
