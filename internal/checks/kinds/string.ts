// `is.string`.

import type { CellType } from "../cells/cells.ts";
import type { ParseContext, Parsed } from "../context.ts";
import type { JsonSchema } from "../json_schema.ts";
import { ScalarCheck } from "./scalar.ts";

export class StringCheck extends ScalarCheck<string> {
  readonly expected = "a string";
  override readonly cellTypes: CellType[] = ["text"];
  override readonly isFullyTested = true;

  matchesType(value: unknown): boolean {
    return this.isValidAsIs(value);
  }

  override isValidAsIs(value: unknown): value is string {
    return typeof value === "string";
  }

  override emitTest(x: string): string {
    return `typeof ${x} === "string"`;
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed<string> {
    return typeof cell === "string" ? cell : this.reject(cell, context);
  }

  jsonSchema(): JsonSchema {
    return { type: "string" };
  }
}
