// One change in `replace`: a new value, or a patch for the record that a field holds.

import type { Check } from "../checks/check.ts";
import { INVALID, type ParseContext, type Parsed } from "../checks/context.ts";
import { LazyCheck } from "../checks/kinds/lazy.ts";
import { OptionalCheck } from "../checks/kinds/optional.ts";
import { RecordCheck } from "../checks/kinds/record.ts";
import { DerivedCheck } from "../checks/kinds/wrapper.ts";
import { type FieldParser, StoredValue } from "./field_parser.ts";
import { methodsOf } from "./methods.ts";

/** The one class that a field is declared with, perhaps as optional. A union has none. */
function declaredClassOf(check: Check | undefined): RecordCheck | undefined {
  if (check instanceof RecordCheck) return check;
  const isAround = check instanceof OptionalCheck ||
    check instanceof LazyCheck ||
    check instanceof DerivedCheck;
  return isAround ? declaredClassOf(check.children[0]) : undefined;
}

/** Whether a patch's value for a field is a patch for the record that is there. */
function isNestedPatch(check: Check, value: unknown): boolean {
  if (methodsOf(value) === undefined) return false;
  return declaredClassOf(check)?.isValidAsIs(value) === false;
}

/** A field's new value. Only a patch, which is a record, has a StoredValue. */
export function parseChange(
  parser: FieldParser,
  old: unknown,
  change: unknown,
  context: ParseContext,
): Parsed {
  const patch = StoredValue.is(change) ? change.value : undefined;
  const methods = isNestedPatch(parser.field.check, patch) && methodsOf(old);
  if (!methods) return parser.parse(change, context);
  const first = context.issues.length;
  const changed = methods.applyChanges(Object(old), patch, context);
  return changed === INVALID
    ? parser.finish([old, patch], changed, context, first)
    : parser.parse(changed, context);
}
