// What the checks of single values have in common.

import { ValueError } from "../../errors.ts";
import type { CellType } from "../cells/cells.ts";
import { Check } from "../check.ts";
import type { INVALID, ParseContext, Parsed } from "../context.ts";
import type { Emitter } from "../emitter.ts";

/** By default a scalar stores its input unchanged, and JSON writes it as it is. */
export abstract class ScalarCheck<Output> extends Check<Output> {
  readonly cellTypes: readonly CellType[] = ["scalar"];
  readonly needsEncoding: boolean = false;

  /** Whether it is a valid value in its stored form. Here this test must miss none. */
  abstract override isValidAsIs(value: unknown): value is Output;

  override emitTest(x: string, emitter: Emitter): string {
    return `${emitter.constant(this)}.isValidAsIs(${x})`;
  }

  parse(value: unknown, context: ParseContext): Parsed<Output> {
    return this.isValidAsIs(value) ? value : this.reject(value, context);
  }

  /** A wrong type is a TypeError, and a wrong value a ValueError. */
  protected reject(value: unknown, context: ParseContext): typeof INVALID {
    const ErrorClass = this.matchesType(value) ? ValueError : TypeError;
    return context.addMismatch(ErrorClass, this.expected, value);
  }
}
