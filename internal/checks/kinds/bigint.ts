// `is.bigint`, which is decimal text in JSON.

import { isNumeric } from "../../objects.ts";
import { tidy } from "../cells/cells.ts";
import type { ParseContext, Parsed } from "../context.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { SAFE_INTEGER_SCHEMA } from "./number.ts";
import { ScalarCheck } from "./scalar.ts";

const DIGITS = /^[+-]?\d+$/;

export class BigIntCheck extends ScalarCheck<bigint> {
  readonly expected = "a bigint, a safe integer or decimal digits";
  override readonly needsEncoding = true;

  matchesType(value: unknown): boolean {
    return typeof value === "string" || isNumeric(value);
  }

  override isValidAsIs(value: unknown): value is bigint {
    return typeof value === "bigint";
  }

  override emitTest(x: string): string {
    return `typeof ${x} === "bigint"`;
  }

  override parse(value: unknown, context: ParseContext): Parsed<bigint> {
    const isWhole = typeof value === "string" && DIGITS.test(value) ||
      typeof value === "number" && Number.isSafeInteger(value);
    return isWhole ? BigInt(value) : super.parse(value, context);
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed<bigint> {
    return this.parse(typeof cell === "string" ? tidy(cell) : cell, context);
  }

  override encode(value: unknown): unknown {
    return this.isValidAsIs(value) ? String(value) : value;
  }

  jsonSchema({ side }: SchemaBuilder): JsonSchema {
    const text = { type: "string", pattern: DIGITS.source };
    return side === "input"
      ? { anyOf: [text, { ...SAFE_INTEGER_SCHEMA }] }
      : text;
  }
}
