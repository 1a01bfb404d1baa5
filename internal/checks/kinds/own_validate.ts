// A schema that copies one of our `~standard` objects, and gives it another `validate`,
// as a class's own `static get "~standard"` may.

import type { FromOptions } from "../../options.ts";
import { jsonIn } from "../cells/cells.ts";
import type { Check } from "../check.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
  type Target,
} from "../context.ts";
import { ForeignCheck } from "../foreign/foreign.ts";
import type { StandardSchema } from "../types.ts";
import { DerivedCheck } from "./wrapper.ts";

/** How a parse has reached a check that has an own `validate`. */
interface Call {
  readonly owner: OwnValidateCheck;
  readonly value: unknown;
  readonly options: FromOptions;
  readonly target: Target;
}

/**
 * Set while a user's `validate` runs. It usually calls the inherited `validate`, which needs
 * the outer parse's options and target, but gets only the value as an argument.
 */
let call: Call | undefined;

/** The call that a check's `validate` is part of, if an own `validate` is calling it. */
export function callInProgress(check: Check): Call | undefined {
  return call?.owner.inner === check ? call : undefined;
}

export class OwnValidateCheck extends DerivedCheck {
  readonly #own: Check;

  constructor(inner: Check, schema: StandardSchema) {
    const own = new ForeignCheck(schema);
    super(inner, own);
    this.#own = own;
  }

  override matchesType(): boolean {
    return true;
  }

  parse(value: unknown, context: ParseContext, target: Target): Parsed {
    const outer = call, { options } = context, { unknown } = options;
    // An own `validate` has passed its value to a check such as `is.nullable(this)`.
    const isPassedOn = outer?.owner.inner === this.inner &&
      Object.is(outer.value, value);
    if (isPassedOn && outer.owner === this) {
      context.options = outer.options;
      const result = this.inner.parse(value, context, outer.target);
      context.options = options;
      return result;
    }
    call = isPassedOn
      ? { ...outer, owner: this }
      : { owner: this, value, options: unknown ? { unknown } : {}, target };
    try {
      return this.#own.parse(value, context, target);
    } finally {
      call = outer;
    }
  }

  override parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed {
    const value = this.cellTypes.includes("json")
      ? jsonIn(cell) ?? cell
      : this.inner.parseCell(cell, context, target);
    return value === INVALID ? value : this.parse(value, context, target);
  }
}
