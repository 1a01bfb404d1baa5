// `is.string`.

import type { CellType } from "../check.ts";
import type { ParseContext, Parsed } from "../context.ts";
import type { JsonSchema } from "../json_schema.ts";
import { ScalarCheck } from "./scalar.ts";

export class StringCheck extends ScalarCheck<string> {
  readonly expected = "a string";
  override readonly cellTypes: CellType[] = ["text"];

  matchesType(value: unknown): boolean {
    return this.isValidAsIs(value);
  }

  isValidAsIs(value: unknown): value is string {
    return typeof value === "string";
  }

  emitTest(variable: string): string {
    return `typeof ${variable} === "string"`;
  }

  parseCell(cell: unknown, context: ParseContext): Parsed<string> {
    return typeof cell === "string" ? cell : this.reject(cell, context);
  }

  jsonSchema(): JsonSchema {
    return { type: "string" };
  }
}
