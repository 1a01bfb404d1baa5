// What is done with each field's value, and with all of them together. The
// generated code and the loops only put these steps in a row, so that each rule
// is written once.

import { type Member, never, type Read } from "../checks/check.ts";
import { refusal } from "../checks/issues.ts";
import { INVALID, ParseContext } from "../checks/context.ts";
import { ValueError } from "../errors.ts";
import { isObject, type Keyed } from "../objects.ts";
import type { ClassInfo } from "./class_info.ts";
import { closest } from "./spelling.ts";

/** Stands for the value of a key that is not there. */
export const MISSING: unique symbol = Symbol("absent");

const TOKEN: unique symbol = Symbol("checked");

/** As a constructor's first argument, it says that the rest need only be stored. */
export const PARSED: typeof TOKEN = TOKEN;

/** V8 takes a module's own constant for a constant, but not an exported one. */
export function isParsed(first: unknown): boolean {
  return first === TOKEN;
}

/** A value that a setter is not to check again. */
export class ParsedValue {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** One field's steps. Those that take a reading give INVALID for a bad value. */
export interface Step {
  /** Its name in JSON. */
  readonly key: string;
  /** A quick test that `read` would return the value as it is. */
  readonly passes: (value: unknown) => boolean;
  /** Applies the default, then the check. A fault is filed under `key`. */
  readonly read: (
    value: unknown,
    context: ParseContext,
    key?: string,
  ) => unknown;
  /** Applies the check alone, or the way in which the check reads a cell. */
  readonly check: (
    value: unknown,
    context: ParseContext,
    how: Read,
  ) => unknown;
  /** What to store for an assignment. A refusal is thrown. */
  readonly assign: (value: unknown, record: object) => unknown;
  /** None where `JSON.stringify` does the right thing alone. */
  readonly write: ((value: unknown) => unknown) | undefined;
}

export function stepOf(member: Member, info: ClassInfo): Step {
  const { name, check: own, hasDefault, factory, isSecret, default: fallback } =
    member;
  const { passes, read: readOwn, isOptional } = own;
  const { isFrozen } = info;
  const passesAlone = info.rules.length > 0 ? never : passes;
  const hasReadyDefault = hasDefault && !factory && !isSecret &&
    passes(fallback);

  /** Records nest through here, so it calls the check itself, to spare the stack. */
  function read(value: unknown, context: ParseContext, key = name): unknown {
    if (value === undefined || value === MISSING) {
      return hasReadyDefault ? fallback : readNothing(value, context, key);
    }
    const first = context.issues.length;
    return file(value, readOwn(value, context, isFrozen), context, key, first);
  }

  function readNothing(
    value: unknown,
    context: ParseContext,
    key: string,
  ): unknown {
    return value === MISSING && !hasDefault && !isOptional
      ? check(undefined, context, readMissing, key)
      : check(factory ? factory() : fallback, context, readOwn, key);
  }

  function check(
    value: unknown,
    context: ParseContext,
    how: Read,
    key = name,
  ): unknown {
    const first = context.issues.length;
    return file(value, how(value, context, isFrozen), context, key, first);
  }

  /** Files the faults from `first` on under the field, and notes a secret. */
  function file(
    value: unknown,
    result: unknown,
    context: ParseContext,
    key: string,
    first: number,
  ): unknown {
    if (isSecret) (context.secrets ??= []).push(value, result);
    if (result === INVALID) context.prefixPath(key, first, isSecret);
    return result;
  }

  /** JSON leaves `undefined` out, so a check that takes it must take no key, too. */
  function readMissing(_: unknown, context: ParseContext): unknown {
    const { value } = context.takeOutcome(
      context.issues.length,
      readOwn(undefined, context, isFrozen),
    );
    return value === INVALID || own.kind === "any"
      ? context.addIssue(TypeError, "it is missing")
      : value;
  }

  function assign(value: unknown, record: object): unknown {
    if (value instanceof ParsedValue) return value.value;
    const context = new ParseContext();
    const result = check(value, context, readOwn);
    if (result !== INVALID && info.rules.length > 0) {
      const values = info.names.map((key) =>
        key === name ? result : (record as Keyed)[key]
      );
      runRules(info, toFields(info, values), context);
      context.prefixPath(name, 0);
    }
    throwIfIssues(info, context, record);
    return result;
  }

  return {
    key: member.key,
    // A secret takes the long way, on which it is noted.
    passes: isSecret
      ? never
      : hasDefault || own.kind === "any"
      ? (value) => value !== undefined && value !== MISSING && passes(value)
      : own.kind === "union"
      ? (value) => value !== MISSING && passes(value)
      : passes,
    read,
    check,
    assign: (value, record) =>
      passesAlone(value) ? value : assign(value, record),
    write: writerOf(member, info),
  };
}

function writerOf(member: Member, info: ClassInfo): Step["write"] {
  const { name, check: { write, isOptional }, factory } = member;
  const losesUndefined = isOptional &&
    (factory || member.default !== undefined);
  function refuse(why: string): never {
    throw new ValueError(`Cannot write ${info.name}.${name}: ${why}`);
  }
  return write &&
    ((value) =>
      value === undefined && losesUndefined
        ? refuse("undefined would come back as its default")
        : write(value, refuse));
}

export function toFields(
  { names }: ClassInfo,
  values: readonly unknown[],
): Keyed {
  const fields: Keyed = {};
  names.forEach((name, at) => fields[name] = values[at]);
  return fields;
}

/** Runs a class's rules on values that have passed their own checks. */
export function runRules(
  info: ClassInfo,
  fields: Keyed,
  context: ParseContext,
): boolean {
  try {
    for (const rule of info.rules) {
      const verdict = rule(fields);
      if (verdict === true) continue;
      // Nobody will wait for it, so its failure must not end the process.
      if (verdict instanceof Promise) verdict.catch(never);
      context.addIssue(
        ValueError,
        (redactor) =>
          typeof verdict === "string"
            ? redactor.text(verdict)
            : `its check returned ${redactor.value(verdict)}, not true`,
      );
      return noteSecrets(info, fields, context);
    }
  } catch (error) {
    context.addThrown(error);
    return noteSecrets(info, fields, context);
  }
  return true;
}

/** The user's own message may quote any field. */
export function noteSecrets(
  { members }: ClassInfo,
  fields: Keyed,
  context: ParseContext,
): false {
  for (const { name, isSecret } of members) {
    (isSecret ? context.secrets ??= [] : context.holders ??= []).push(
      fields[name],
    );
  }
  return false;
}

/** Throws if a reading has refused anything. `holder` may have secrets in it. */
export function throwIfIssues(
  info: ClassInfo,
  context: ParseContext,
  holder?: unknown,
): void {
  if (context.issues.length === 0) return;
  if (isObject(holder)) (context.holders ??= []).push(holder);
  const error = refusal(context, info, info.name);
  const isOurs = error !== context.issues[0]?.thrown;
  if (isOurs && isObject(error)) errorOwners.set(error, info);
  throw error;
}

/** For each error that `conclude` made, the class whose checks failed. */
const errorOwners = new WeakMap<object, ClassInfo>();

/** Whether an error reports the issues of this class's own checks. */
export function isErrorOf(
  info: ClassInfo,
  error: unknown,
): error is ValueError {
  return isObject(error) && errorOwners.get(error) === info;
}

export function refuseKey(
  key: string,
  known: ReadonlyMap<string, number>,
  context: ParseContext,
): void {
  if (context.isFull) return;
  context.addIssue(TypeError, () => {
    const meant = closest(key, known.keys());
    return `no such field${meant ? `; did you mean ${meant}?` : ""}`;
  });
  context.prefixPath(key);
}

/** `same` for two values that are not `===`. Objects and NaN take a deeper look. */
export function differ(a: unknown): false | undefined {
  return typeof a === "object" || a !== a ? undefined : false;
}
