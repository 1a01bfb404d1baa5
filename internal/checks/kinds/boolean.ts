// `is.boolean`.

import { ValueError } from "../../errors.ts";
import { isNumeric } from "../../objects.ts";
import type { ParseContext, Parsed } from "../context.ts";
import type { JsonSchema } from "../json_schema.ts";
import { ScalarCheck } from "./scalar.ts";

/** The boolean that a word, 0 or 1 stands for, if any. */
export function toBoolean(cell: unknown): boolean | undefined {
  if (typeof cell !== "string" && !isNumeric(cell)) return undefined;
  const text = String(cell).trim();
  if (/^(true|t|yes|y|on|1)$/i.test(text)) return true;
  if (/^(false|f|no|n|off|0)$/i.test(text)) return false;
}

export class BooleanCheck extends ScalarCheck<boolean> {
  readonly expected = "a boolean";
  override readonly isFullyTested = true;

  matchesType(value: unknown): boolean {
    return this.isValidAsIs(value);
  }

  override isValidAsIs(value: unknown): value is boolean {
    return typeof value === "boolean";
  }

  override emitTest(x: string): string {
    return `typeof ${x} === "boolean"`;
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed<boolean> {
    if (typeof cell !== "string") {
      return toBoolean(cell) ?? this.parse(cell, context);
    }
    return toBoolean(cell) ??
      context.addMismatch(ValueError, this.expected, cell);
  }

  jsonSchema(): JsonSchema {
    return { type: "boolean" };
  }
}
