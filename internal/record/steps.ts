// What is done with each field's value, and with all of them together. The
// generated code and the loops only put these steps in a row, so that each rule
// is written once.

import { type Member, never, type Read } from "../checks/check.ts";
import { refusal } from "../checks/faults.ts";
import { Reading, REFUSED } from "../checks/reading.ts";
import { ValueError } from "../errors.ts";
import { isObject, type Keyed } from "../objects.ts";
import type { Model } from "./model.ts";
import { closest } from "./spelling.ts";

/** Stands for the value of a key that is not there. */
export const ABSENT: unique symbol = Symbol("absent");

const TOKEN: unique symbol = Symbol("checked");

/** As a constructor's first argument, it says that the rest need only be stored. */
export const CHECKED: typeof TOKEN = TOKEN;

/** V8 takes a module's own constant for a constant, but not an exported one. */
export function isChecked(first: unknown): boolean {
  return first === TOKEN;
}

/** A value that a setter is not to check again. */
export class Checked {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }
}

/** One field's steps. Those that take a reading give REFUSED for a bad value. */
export interface Step {
  /** Its name in JSON. */
  readonly key: string;
  /** A quick test that `read` would return the value as it is. */
  readonly passes: (value: unknown) => boolean;
  /** Applies the default, then the check. A fault is filed under `key`. */
  readonly read: (value: unknown, reading: Reading, key?: string) => unknown;
  /** Applies the check alone, or the way in which the check reads a cell. */
  readonly check: (
    value: unknown,
    reading: Reading,
    how: Read,
  ) => unknown;
  /** What to store for an assignment. A refusal is thrown. */
  readonly assign: (value: unknown, record: object) => unknown;
  /** None where `JSON.stringify` does the right thing alone. */
  readonly write: ((value: unknown) => unknown) | undefined;
}

export function stepOf(member: Member, model: Model): Step {
  const { name, check: own, hasDefault, factory, isSecret, default: fallback } =
    member;
  const { passes, read: readOwn, isOptional } = own;
  const { isFrozen } = model;
  const passesAlone = model.rules.length > 0 ? never : passes;
  const hasReadyDefault = hasDefault && !factory && !isSecret &&
    passes(fallback);

  /** Records nest through here, so it calls the check itself, to spare the stack. */
  function read(value: unknown, reading: Reading, key = name): unknown {
    if (value === undefined || value === ABSENT) {
      return hasReadyDefault ? fallback : readNothing(value, reading, key);
    }
    const first = reading.faults.length;
    return file(value, readOwn(value, reading, isFrozen), reading, key, first);
  }

  function readNothing(value: unknown, reading: Reading, key: string): unknown {
    return value === ABSENT && !hasDefault && !isOptional
      ? check(undefined, reading, readMissing, key)
      : check(factory ? factory() : fallback, reading, readOwn, key);
  }

  function check(
    value: unknown,
    reading: Reading,
    how: Read,
    key = name,
  ): unknown {
    const first = reading.faults.length;
    return file(value, how(value, reading, isFrozen), reading, key, first);
  }

  /** Files the faults from `first` on under the field, and notes a secret. */
  function file(
    value: unknown,
    result: unknown,
    reading: Reading,
    key: string,
    first: number,
  ): unknown {
    if (isSecret) (reading.secrets ??= []).push(value, result);
    if (result === REFUSED) reading.under(key, first, isSecret);
    return result;
  }

  /** JSON leaves `undefined` out, so a check that takes it must take no key, too. */
  function readMissing(_: unknown, reading: Reading): unknown {
    const { value } = reading.setAside(
      reading.faults.length,
      readOwn(undefined, reading, isFrozen),
    );
    return value === REFUSED || own.kind === "any"
      ? reading.refuse(TypeError, "it is missing")
      : value;
  }

  function assign(value: unknown, record: object): unknown {
    if (value instanceof Checked) return value.value;
    const reading = new Reading();
    const result = check(value, reading, readOwn);
    if (result !== REFUSED && model.rules.length > 0) {
      const values = model.names.map((key) =>
        key === name ? result : (record as Keyed)[key]
      );
      judge(model, toFields(model, values), reading);
      reading.under(name, 0);
    }
    conclude(model, reading, record);
    return result;
  }

  return {
    key: member.key,
    // A secret takes the long way, on which it is noted.
    passes: isSecret
      ? never
      : hasDefault || own.kind === "any"
      ? (value) => value !== undefined && value !== ABSENT && passes(value)
      : own.kind === "union"
      ? (value) => value !== ABSENT && passes(value)
      : passes,
    read,
    check,
    assign: (value, record) =>
      passesAlone(value) ? value : assign(value, record),
    write: writerOf(member, model),
  };
}

function writerOf(member: Member, model: Model): Step["write"] {
  const { name, check: { write, isOptional }, factory } = member;
  const losesUndefined = isOptional &&
    (factory || member.default !== undefined);
  function refuse(why: string): never {
    throw new ValueError(`Cannot write ${model.name}.${name}: ${why}`);
  }
  return write &&
    ((value) =>
      value === undefined && losesUndefined
        ? refuse("undefined would come back as its default")
        : write(value, refuse));
}

export function toFields({ names }: Model, values: readonly unknown[]): Keyed {
  const fields: Keyed = {};
  names.forEach((name, at) => fields[name] = values[at]);
  return fields;
}

/** Runs a class's rules on values that have passed their own checks. */
export function judge(model: Model, fields: Keyed, reading: Reading): boolean {
  try {
    for (const rule of model.rules) {
      const verdict = rule(fields);
      if (verdict === true) continue;
      // Nobody will wait for it, so its failure must not end the process.
      if (verdict instanceof Promise) verdict.catch(never);
      reading.refuse(
        ValueError,
        (censor) =>
          typeof verdict === "string"
            ? censor.text(verdict)
            : `its check returned ${censor.value(verdict)}, not true`,
      );
      return noteSecrets(model, fields, reading);
    }
  } catch (error) {
    reading.threw(error);
    return noteSecrets(model, fields, reading);
  }
  return true;
}

/** The user's own message may quote any field. */
export function noteSecrets(
  { members }: Model,
  fields: Keyed,
  reading: Reading,
): false {
  for (const { name, isSecret } of members) {
    (isSecret ? reading.secrets ??= [] : reading.holders ??= []).push(
      fields[name],
    );
  }
  return false;
}

/** Throws if a reading has refused anything. `holder` may have secrets in it. */
export function conclude(
  model: Model,
  reading: Reading,
  holder?: unknown,
): void {
  if (reading.faults.length === 0) return;
  if (isObject(holder)) (reading.holders ??= []).push(holder);
  const error = refusal(reading, model, model.name);
  const isOurs = error !== reading.faults[0]?.thrown;
  if (isOurs && isObject(error)) errorOwners.set(error, model);
  throw error;
}

/** For each error that `conclude` made, the class whose checks failed. */
const errorOwners = new WeakMap<object, Model>();

/** Whether an error reports the issues of this class's own checks. */
export function isErrorOf(model: Model, error: unknown): error is ValueError {
  return isObject(error) && errorOwners.get(error) === model;
}

export function refuseKey(
  key: string,
  known: ReadonlyMap<string, number>,
  reading: Reading,
): void {
  if (reading.isFull) return;
  reading.refuse(TypeError, () => {
    const meant = closest(key, known.keys());
    return `no such field${meant ? `; did you mean ${meant}?` : ""}`;
  });
  reading.under(key);
}

/** `same` for two values that are not `===`. Objects and NaN take a deeper look. */
export function differ(a: unknown): false | undefined {
  return typeof a === "object" || a !== a ? undefined : false;
}
