// What the checks of single values have in common.

import { ValueError } from "../../errors.ts";
import { type CellType, Check, type EncodeContext } from "../check.ts";
import type { INVALID, ParseContext, Parsed } from "../context.ts";

/** By default a scalar stores its input unchanged, and JSON writes it as it is. */
export abstract class ScalarCheck<Output> extends Check<Output> {
  readonly children = [];
  readonly cellTypes: readonly CellType[] = ["scalar"];
  readonly needsEncoding: boolean = false;

  abstract override isValidAsIs(value: unknown): value is Output;

  /** Those that need encoding also accept their encoded form. */
  override get isFullyTested(): boolean {
    return !this.needsEncoding;
  }

  parse(value: unknown, context: ParseContext): Parsed<Output> {
    return this.isValidAsIs(value) ? value : this.reject(value, context);
  }

  encode(value: unknown, _context: EncodeContext): unknown {
    return value;
  }

  describe(): string {
    return this.expected;
  }

  /** A wrong type is a TypeError, and a wrong value a ValueError. */
  protected reject(value: unknown, context: ParseContext): typeof INVALID {
    const ErrorClass = this.matchesType(value) ? ValueError : TypeError;
    return context.addMismatch(ErrorClass, this.expected, value);
  }
}
