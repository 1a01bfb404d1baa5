// Applies changes or a patch to a record, where `replace` has no generated code.

import type { Check } from "../checks/check.ts";
import { INVALID, ParseContext, type Parsed } from "../checks/context.ts";
import { LazyCheck } from "../checks/kinds/lazy.ts";
import { OptionalCheck } from "../checks/kinds/optional.ts";
import { RecordCheck } from "../checks/kinds/record.ts";
import { DerivedCheck } from "../checks/kinds/wrapper.ts";
import { pickValues, type Purpose } from "./arguments.ts";
import { type FieldParser, MISSING, StoredValue } from "./field_parser.ts";
import { methodsOf, type RecordMethods, type Replace } from "./methods.ts";
import { throwIssues } from "./rules.ts";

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
function parseChange(
  parser: FieldParser,
  old: unknown,
  change: unknown,
  context: ParseContext,
): Parsed {
  const patch = StoredValue.is(change) ? change.value : undefined;
  const methods = isNestedPatch(parser.field.check, patch) && methodsOf(old);
  if (!methods) return parser.parse(change, context);
  const first = context.issues.length;
  const changed = applyChanges(methods, Object(old), patch, context);
  return changed === INVALID
    ? parser.finish([old, patch], changed, context, first)
    : parser.parse(changed, context);
}

/** `replace` as a part of a parse, which a nested patch needs. */
function applyChanges(
  { info, rebuilder, create, valuesOf }: RecordMethods,
  record: object,
  data: unknown,
  context: ParseContext,
  purpose: Purpose = "nested changes",
): Parsed<object> {
  const before = context.enter(), old = valuesOf.value(record);
  const changes = pickValues(info, data, context, purpose);
  const outer = context.swapConversions(), values = [];
  for (let at = 0; at < changes.length; at++) {
    const parser = info.parsers[at]!, value = changes[at];
    if (value === MISSING) {
      info.conversions.value?.carry(record, parser.field.name, context);
      values.push(old[at]);
    } else if (value === undefined && rebuilder?.defaulted.has(at)) {
      values.push(MISSING);
    } else values.push(parseChange(parser, old[at], value, context));
  }
  const conversions = context.swapConversions(outer);
  if (!context.leave(before)) return INVALID;
  return create(values, conversions, context, old, changes);
}

/** A class's `replace`, without generated code. */
export function interpretReplace(methods: RecordMethods): Replace {
  return (record, changes) => {
    const context = new ParseContext();
    const copy = applyChanges(methods, record, changes, context, "changes");
    return copy === INVALID ? throwIssues(methods.info, context, record) : copy;
  };
}
