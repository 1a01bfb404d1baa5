// A field of a record class, as checks and parsers see it.

import type { OptionValues } from "../field_options.ts";
import type { Check } from "./check.ts";
import { INVALID, ParseContext } from "./context.ts";

export interface FieldInfo {
  readonly name: string;
  /** Its name in JSON: its alias, if it has one. */
  readonly key: string;
  readonly check: Check;
  /** False for `is.any`, and for a field without a check. */
  readonly isChecked: boolean;
  /** Whether it has a `default` or a `factory`. */
  readonly hasDefault: boolean;
  readonly default: unknown;
  readonly factory: (() => unknown) | undefined;
  readonly isSecret: boolean;
  readonly options: OptionValues;
}

/** Whether data may lack a field's key. JSON has no other way to say `undefined`. */
export function acceptsMissing({ check, isChecked }: FieldInfo): boolean {
  return isChecked &&
    check.parse(undefined, new ParseContext(), "mutable") !== INVALID;
}
