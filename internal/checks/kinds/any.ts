// `is.any`, which is also the check of a field that has none.

import type { CellType } from "../cells/cells.ts";
import { Check } from "../check.ts";
import type { JsonSchema } from "../json_schema.ts";

export class AnyCheck<Output = unknown> extends Check<Output> {
  readonly expected = "anything";
  readonly cellTypes: CellType[] = ["opaque"];
  readonly needsEncoding = false;
  override readonly isFullyTested = true;

  matchesType(): boolean {
    return true;
  }

  override isValidAsIs(): boolean {
    return true;
  }

  override emitTest(): string {
    return "true";
  }

  parse(value: unknown): Output {
    return value as Output;
  }

  jsonSchema(): JsonSchema {
    return {};
  }
}
