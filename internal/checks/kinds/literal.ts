// The literal values of `is.oneOf`, and the extra one of `optional` and `nullable`.

import { ValueError } from "../../errors.ts";
import { brief } from "../../values/repr.ts";
import { type CellType, withoutBigInt } from "../cells/cells.ts";
import { parseDecimal } from "../cells/decimals.ts";
import { either } from "../check.ts";
import type { INVALID, ParseContext, Parsed } from "../context.ts";
import type { Emitter } from "../emitter.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";
import { toBoolean } from "./boolean.ts";
import { ScalarCheck } from "./scalar.ts";

/** Past this many values, generated code looks them up rather than compares each. */
const MAX_COMPARISONS = 8;

/** Whether a value can be a literal, which JSON writes as it is. */
export function isLiteral(value: unknown): boolean {
  return value === null || Number.isFinite(value) ||
    typeof value === "string" || typeof value === "boolean";
}

function cellTypeOf(value: unknown): CellType {
  if (value === undefined) return "undefined";
  return value === null ? "null" : "scalar";
}

export class LiteralCheck<Output = unknown> extends ScalarCheck<Output> {
  readonly values: ReadonlySet<unknown>;
  override readonly cellTypes: CellType[];
  override readonly listsValues: boolean;
  override readonly isFullyTested = true;

  constructor(values: readonly Output[]) {
    super();
    this.values = new Set(values);
    this.cellTypes = values.map(cellTypeOf);
    this.listsValues = this.cellTypes.includes("scalar");
  }

  get expected(): string {
    return either([...this.values].map(brief));
  }

  matchesType(value: unknown): boolean {
    return this.isValidAsIs(value);
  }

  /** Whether a value has the type of one of the literals, `null` aside. */
  sharesType(value: unknown): boolean {
    return value !== undefined &&
      [...this.values].some((own) =>
        own !== null && typeof own === typeof value
      );
  }

  override isValidAsIs(value: unknown): value is Output {
    return this.values.has(value);
  }

  override emitTest(x: string, emitter: Emitter): string {
    if (this.values.size > MAX_COMPARISONS) {
      return `${emitter.constant(this.values)}.has(${x})`;
    }
    const tests = [...this.values].map((value) =>
      `${x} === ${emitter.constant(value)}`
    );
    return `(${tests.join(" || ")})`;
  }

  override parseCell(cell: unknown, context: ParseContext): Parsed<Output> {
    if (typeof cell !== "string") {
      return this.parse(withoutBigInt(cell), context);
    }
    const number = parseDecimal(cell);
    const candidates: unknown[] = [
      this.values.has(cell) ? cell : cell.trim(),
      number === "rounded" ? undefined : number,
      toBoolean(cell),
    ];
    const meanings = candidates.filter((value) => this.isValidAsIs(value));
    if (meanings.length > 1) {
      return context.addIssue(
        ValueError,
        (redactor) => `it is ambiguous: it could be ${redactor.expected(this)}`,
      );
    }
    return meanings[0] ?? context.addMismatch(ValueError, this, cell);
  }

  jsonSchema({ field }: SchemaBuilder): JsonSchema {
    const values = [...this.values];
    const [type, ...others] = new Set(
      values.map((x) => x === null ? "null" : typeof x),
    );
    return {
      ...others.length === 0 && { type },
      ...this.listsValues && !field.isSecret && { enum: values },
    };
  }

  protected override reject(
    value: unknown,
    context: ParseContext,
  ): typeof INVALID {
    const ErrorClass = this.sharesType(value) ? ValueError : TypeError;
    return context.addMismatch(ErrorClass, this, value);
  }
}
