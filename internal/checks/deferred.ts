// Data that a class's generated code leaves to the interpreter.

import { isObject } from "../objects.ts";
import type { ParseContext, Parsed } from "./context.ts";

type Parse<Output> = (data: unknown, context: ParseContext) => Parsed<Output>;

/**
 * A call for the caller to make. If the generated function made it, both would be on the
 * stack at each level of nested data.
 */
export class Deferred<Output> {
  readonly parse: Parse<Output>;
  readonly data: unknown;
  readonly #isDeferred = true;

  constructor(parse: Parse<Output>, data: unknown) {
    this.parse = parse;
    this.data = data;
  }

  /** `instanceof` would be slow for a record, whose prototypes end in a Proxy. */
  static is(value: unknown): value is Deferred<unknown> {
    return isObject(value) && #isDeferred in value;
  }
}
