// What follows the checks of single fields: a class's rules across fields, and the
// error for all the issues found.

import type { ParseContext } from "../checks/context.ts";
import { errorOf } from "../checks/issues.ts";
import { PendingFields } from "../checks/secrets/in_issues.ts";
import type { ValueError } from "../errors.ts";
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

/** Runs a class's rules on valid values, and returns whether they all hold. */
export function runRules(
  info: ClassInfo,
  fields: Keyed,
  context: ParseContext,
  keys = info.names,
): boolean {
  const before = context.issues.length;
  try {
    for (const rule of info.rules) {
      const verdict = rule(fields);
      if (verdict === true) continue;
      context.addVerdict(verdict);
      break;
    }
  } catch (error) {
    context.addThrown(error);
  }
  if (context.issues.length === before) return true;
  useKeys(info, keys, context, before);
  noteFields(info, fields, context);
  return false;
}

/** `runRules` for values by position. */
export function runRulesOn(
  info: ClassInfo,
  values: readonly unknown[],
  context: ParseContext,
): boolean {
  return info.rules.length === 0 ||
    runRules(info, toFields(info, values), context);
}

/**
 * Where the issues from `first` on lie in a field, this gives them the key that the data
 * had for it, as the field's own issues have.
 */
export function useKeys(
  info: ClassInfo,
  keys: readonly string[],
  context: ParseContext,
  first: number,
): void {
  for (const [at, issue] of context.issues.slice(first).entries()) {
    if (!Array.isArray(issue.path)) continue;
    const [name, ...rest] = issue.path,
      position = info.positions.get(name) ?? -1;
    // The keys inside a secret are part of it.
    const inside = info.fields[position]?.isSecret ? [] : rest;
    context.issues[first + at] = {
      ...issue,
      path: [keys[position] ?? name, ...inside],
    };
  }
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
