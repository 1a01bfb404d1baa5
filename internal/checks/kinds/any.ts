// `is.any`, which is also the check of a field that has none.

import { type CellType, Check } from "../check.ts";
import type { JsonSchema } from "../json_schema.ts";

export class AnyCheck<Output = unknown> extends Check<Output> {
  readonly expected = "anything";
  readonly children = [];
  readonly cellTypes: CellType[] = ["opaque"];
  readonly needsEncoding = false;

  override get isFullyTested(): boolean {
    return true;
  }

  matchesType(): boolean {
    return true;
  }

  isValidAsIs(): boolean {
    return true;
  }

  emitTest(): string {
    return "true";
  }

  parse(value: unknown): Output {
    return value as Output;
  }

  parseCell(cell: unknown): Output {
    return this.parse(cell);
  }

  encode(value: unknown): unknown {
    return value;
  }

  jsonSchema(): JsonSchema {
    return {};
  }

  describe(): string {
    return this.expected;
  }
}
