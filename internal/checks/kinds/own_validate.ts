// A schema that copies one of our `~standard` objects, and gives it another `validate`,
// as a class's own `static get "~standard"` may.

import type { FromOptions, UnknownKeys } from "../../options.ts";
import { jsonIn } from "../cells.ts";
import { type Check, DerivedCheck } from "../check.ts";
import { INVALID, type ParseContext, type Parsed } from "../context.ts";
import type { StandardSchema } from "../types.ts";
import { ForeignCheck } from "./foreign.ts";

/** An own `validate` usually calls the inherited one, and has no parameter for the options. */
let caller: { check: Check; unknown: UnknownKeys | undefined } | undefined;

/** The options for a check's `validate`, if an own `validate` is calling it. */
export function inheritedOptions(check: Check): FromOptions | undefined {
  return caller?.check === check && caller.unknown
    ? { unknown: caller.unknown }
    : undefined;
}

export class OwnValidateCheck extends DerivedCheck {
  override readonly children: readonly Check[];
  readonly #own: Check;

  constructor(inner: Check, schema: StandardSchema) {
    super(inner);
    this.#own = new ForeignCheck(schema);
    this.children = [inner, this.#own];
  }

  override matchesType(): boolean {
    return true;
  }

  isValidAsIs(): boolean {
    return false;
  }

  emitTest(): string {
    return "false";
  }

  parse(value: unknown, context: ParseContext): Parsed {
    const outer = caller;
    caller = { check: this.inner, unknown: context.options.unknown };
    try {
      return this.#own.parse(value, context, "mutable");
    } finally {
      caller = outer;
    }
  }

  parseCell(cell: unknown, context: ParseContext): Parsed {
    const value = this.cellTypes.includes("json")
      ? jsonIn(cell) ?? cell
      : this.inner.parseCell(cell, context, "mutable");
    return value === INVALID ? value : this.parse(value, context);
  }
}
