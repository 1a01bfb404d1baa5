// Which values of a patch are patches themselves, for `replace`.

import type { Check } from "../checks/check.ts";
import { LazyCheck } from "../checks/kinds/lazy.ts";
import { OptionalCheck } from "../checks/kinds/optional.ts";
import { RecordCheck } from "../checks/kinds/record.ts";
import { DerivedCheck } from "../checks/kinds/wrapper.ts";
import { viewOf } from "../values/record_view.ts";

/** The one class that a field is declared with, perhaps as optional. A union has none. */
function declaredClassOf(check: Check | undefined): RecordCheck | undefined {
  if (check instanceof RecordCheck) return check;
  const isAround = check instanceof OptionalCheck ||
    check instanceof LazyCheck ||
    check instanceof DerivedCheck;
  return isAround ? declaredClassOf(check.children[0]) : undefined;
}

/** Whether a patch's value for a field is a patch for the record that is there. */
export function isNestedPatch(check: Check, value: unknown): boolean {
  if (viewOf(value) === undefined) return false;
  return declaredClassOf(check)?.isValidAsIs(value) === false;
}
