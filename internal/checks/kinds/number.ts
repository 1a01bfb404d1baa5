// `is.number`, `is.integer` and their non-negative forms.

import { ValueError } from "../../errors.ts";
import { withoutBigInt } from "../cells/cells.ts";
import { commaHint, parseDecimal } from "../cells/decimals.ts";
import type { ParseContext, Parsed } from "../context.ts";
import type { Emitter } from "../emitter.ts";
import type { JsonSchema } from "../json_schema.ts";
import { ScalarCheck } from "./scalar.ts";

const { isFinite, isSafeInteger, MAX_SAFE_INTEGER } = Number;

export const SAFE_INTEGER_SCHEMA: JsonSchema = {
  type: "integer",
  minimum: -MAX_SAFE_INTEGER,
  maximum: MAX_SAFE_INTEGER,
};

export class NumberCheck extends ScalarCheck<number> {
  readonly expected: string;
  override readonly isFullyTested = true;
  readonly #isInteger: boolean;
  readonly #isNonNegative: boolean;

  constructor(
    expected: string,
    { isInteger = false, isNonNegative = false } = {},
  ) {
    super();
    this.expected = expected;
    this.#isInteger = isInteger;
    this.#isNonNegative = isNonNegative;
  }

  matchesType(value: unknown): boolean {
    return typeof value === "number";
  }

  override isValidAsIs(value: unknown): value is number {
    if (typeof value !== "number" || this.#isNonNegative && value < 0) {
      return false;
    }
    return this.#isInteger ? isSafeInteger(value) : isFinite(value);
  }

  override emitTest(x: string, emitter: Emitter): string {
    const test = emitter.constant(this.#isInteger ? isSafeInteger : isFinite);
    return `${test}(${x})` + (this.#isNonNegative ? ` && ${x} >= 0` : "");
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed<number> {
    if (typeof cell !== "string") {
      return this.parse(withoutBigInt(cell), context);
    }
    const number = parseDecimal(cell, !this.#isInteger);
    // Only a union's choice, which runs as a trial, needs to know.
    if (context.trials > 0 && parseDecimal(cell) === "rounded") {
      context.looseReadings++;
    }
    if (this.isValidAsIs(number)) return number;
    const reason = number === "rounded" ? " that needs no rounding" : "";
    context.addMismatch(ValueError, this.expected + reason, cell);
    return context.addHint(commaHint(cell));
  }

  jsonSchema(): JsonSchema {
    return {
      ...this.#isInteger ? SAFE_INTEGER_SCHEMA : { type: "number" },
      ...this.#isNonNegative && { minimum: 0 },
    };
  }
}
