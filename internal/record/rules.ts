// What follows the checks of single fields: a class's rules across fields, and the
// error for all the issues found.

import type { ParseContext } from "../checks/context.ts";
import { errorOf } from "../checks/issues.ts";
import { PendingFields } from "../checks/redactor.ts";
import { ValueError } from "../errors.ts";
import { isObject, type Keyed } from "../objects.ts";
import type { ClassInfo } from "./class_info.ts";

/** Values by position as an object of fields. */
export function toFields(
  { names }: ClassInfo,
  values: readonly unknown[],
): Keyed {
  const fields: Keyed = {};
  for (const [at, name] of names.entries()) fields[name] = values[at];
  return fields;
}

/**
 * Runs a class's rules on valid values, and returns whether they all hold. With
 * `usesAliases`, a rule's path starts with the field's alias, as other paths do.
 */
export function runRules(
  info: ClassInfo,
  fields: Keyed,
  context: ParseContext,
  usesAliases = false,
): boolean {
  const before = context.issues.length;
  try {
    for (const rule of info.rules) {
      const result = rule(fields);
      if (result === true) continue;
      addRuleIssue(info, result, context, usesAliases);
      break;
    }
  } catch (error) {
    context.addThrown(error);
  }
  if (context.issues.length === before) return true;
  noteFields(info, fields, context);
  return false;
}

/** `runRules` for values by position. */
export function runRulesOn(
  info: ClassInfo,
  values: readonly unknown[],
  context: ParseContext,
  usesAliases = false,
): boolean {
  return info.rules.length === 0 ||
    runRules(info, toFields(info, values), context, usesAliases);
}

function addRuleIssue(
  info: ClassInfo,
  result: unknown,
  context: ParseContext,
  usesAliases: boolean,
): void {
  const { message, path = [] } = typeof result === "string"
    ? { message: result }
    : Object(result);
  if (typeof message === "string" && Array.isArray(path)) {
    const [first, ...rest] = path;
    const field = info.fields.find(({ name }) => name === first);
    // The keys inside a secret are part of it.
    const keys = field
      ? [usesAliases ? field.key : first, ...field.isSecret ? [] : rest]
      : path;
    context.addIssues(ValueError, [{ message, path: keys }]);
    return;
  }
  // Nothing awaits the promise, so its rejection must not end the process.
  if (result instanceof Promise) result.catch(() => {});
  context.addIssue(
    ValueError,
    (redactor) => `its check returned ${redactor.value(result)}, not true`,
  );
}

/** Tells the redactor of all fields, since the user's own message may quote any. */
export function noteFields(
  info: ClassInfo,
  fields: Keyed,
  context: ParseContext,
): void {
  context.noteHolder(new PendingFields(info.fields, fields));
}

/** For each error that `throwIfIssues` made, the class whose checks failed. */
const errorOwners = new WeakMap<object, ClassInfo>();

/** `holder` is the input or the record, in which there may be secrets to redact. */
export function throwIfIssues(
  info: ClassInfo,
  context: ParseContext,
  holder?: unknown,
): void {
  if (context.issues.length > 0) throwIssues(info, context, holder);
}

export function throwIssues(
  info: ClassInfo,
  context: ParseContext,
  holder: unknown,
): never {
  if (isObject(holder)) context.noteHolder(holder);
  const error = errorOf(context, info, info.name);
  if (isObject(error) && error !== context.issues[0]?.thrown) {
    errorOwners.set(error, info);
  }
  throw error;
}

/** Whether an error reports the issues of this class's own checks. */
export function isErrorOf(
  info: ClassInfo,
  error: unknown,
): error is ValueError {
  return isObject(error) && errorOwners.get(error) === info;
}
