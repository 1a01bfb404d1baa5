// All that a class's records can do, as loops over its steps. They serve where
// generating code is forbidden, and wherever the generated code meets the unusual.

import { Reading, REFUSED } from "../checks/reading.ts";
import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { isKeyed, type Keyed } from "../objects.ts";
import { markOf } from "../values/mark.ts";
import { binderOf } from "./describer.ts";
import type { Model } from "./model.ts";
import {
  ABSENT,
  CHECKED,
  conclude,
  differ,
  judge,
  refuseKey,
  type Step,
  toFields,
} from "./steps.ts";
import { freezerOf, Held } from "./storage.ts";

/** Fills a new record, which is its `this`. */
export type Initializer = (this: object, ...args: unknown[]) => void;

/** In each, values go by position, and ABSENT is one that was not given. */
export interface Verbs {
  /** Takes a call's arguments: binds them, checks them and stores them. */
  readonly init: Initializer;
  /** A short cut for an object with just the fields. It says whether it took it. */
  readonly adopt: (this: object, data: unknown) => boolean;
  /** Takes CHECKED and the values, and stores them. */
  readonly store: Initializer;
  /** Gives each field its place, and no value yet. */
  readonly blank: Initializer;
  /** A record from values that have passed their own checks, or REFUSED. */
  readonly create: (reading: Reading, ...values: unknown[]) => unknown;
  /** A record from outside data, or REFUSED. With `keeps`, an instance is kept. */
  readonly read: (data: unknown, reading: Reading, keeps?: true) => unknown;
  readonly replace: (record: object, changes: unknown) => object;
  readonly write: (record: object) => object;
  readonly valuesOf: (record: object) => unknown[];
  readonly same: (a: object, b: object) => boolean | undefined;
}

/** The way to a record through a hand-written constructor. */
export interface Rebuilder {
  /** The positions of the fields that the constructor has defaults for. */
  readonly supplied: ReadonlySet<number>;
  /** For `replace`, it also gets the old values and the changes as they came. */
  rebuild(
    values: unknown[],
    reading: Reading,
    old?: unknown[],
    changes?: unknown[],
  ): unknown;
}

/** An object's own keys; of a record, only its fields. */
export function keysOf(data: object): readonly string[] {
  return markOf(data)?.names ?? Object.keys(data);
}

/** An object's values. With `keys`, aliases count, and it notes which key each had. */
function gather(
  model: Model,
  data: unknown,
  reading: Reading,
  keys?: string[],
): unknown[] | undefined {
  if (data?.constructor !== Object && !isKeyed(data)) {
    return void reading.mismatch(TypeError, "an object", data, true);
  }
  const positions = keys ? model.keys : model.positions;
  const values: unknown[] = model.names.map(() => ABSENT);
  for (const key of keysOf(data as object)) {
    const at = positions.get(key);
    if (at === undefined) {
      if (!reading.ignoresUnknown) refuseKey(key, positions, reading);
    } else if (values[at] === ABSENT) {
      values[at] = (data as Keyed)[key];
      if (keys) keys[at] = key;
    } else {
      reading.refuse(
        TypeError,
        "it is given twice, by its name and by its alias",
      );
      reading.under(key);
    }
  }
  return values;
}

/** A call's arguments as one value for each field. */
export function bind(model: Model, args: readonly unknown[]): unknown[] {
  if (model.isByName) return bindByName(model, args);
  let values = args;
  if (args.some(isKeywords)) values = binderOf(model).bind(args, false);
  else checkCount(model.least, model.names.length, args.length);
  return model.names.map((_, at) => values[at]);
}

function bindByName(model: Model, args: readonly unknown[]): unknown[] {
  if (args.length > 1) {
    throw new TypeError(
      `Cannot create ${model.name}: expected one object, received ${args.length} arguments`,
    );
  }
  const [data = {}] = args, reading = new Reading();
  const values = gather(model, keywordsOf(data) ?? data, reading);
  conclude(model, reading);
  return values!;
}

export function checkCount(least: number, most: number, count: number): void {
  if (count >= least && count <= most) return;
  const range = least === most ? `${most}` : `${least} to ${most}`;
  throw new TypeError(`Expected ${range} argument${range === "1" ? "" : "s"}`);
}

/** Whether values that have passed their own checks keep the class's rules. */
export function keepsRules(
  model: Model,
  values: readonly unknown[],
  reading: Reading,
): boolean {
  return model.rules.length === 0 ||
    judge(model, toFields(model, values), reading);
}

/** What to store for some values. Those in `ready` need no check. A refusal is thrown. */
export function settle(
  model: Model,
  steps: readonly Step[],
  given: readonly unknown[],
  ready: readonly boolean[] = [],
): unknown[] {
  const reading = new Reading();
  const values = steps.map(({ passes, read }, at) =>
    ready[at] || passes(given[at]) ? given[at] : read(given[at], reading)
  );
  if (reading.faults.length === 0) keepsRules(model, values, reading);
  conclude(model, reading);
  return values;
}

export function loopsOf(
  model: Model,
  steps: readonly Step[],
  rebuilder?: Rebuilder,
): Verbs {
  const { owner, names, members } = model;
  const accessors = members.map((member, at) =>
    model.isGuarded(member) && Held.accessor(model, at, steps[at]!)
  );
  const jsonKeys = members.map(({ key }) => key);
  const freeze = model.isFrozen ? freezerOf(model) : undefined;

  function store(this: object, _: unknown, ...values: unknown[]): void {
    if (accessors.some(Boolean)) new Held(this, values);
    names.forEach((name, at) => {
      const accessor = accessors[at];
      if (accessor) Object.defineProperty(this, name, accessor);
      else (this as Keyed)[name] = values[at];
    });
    freeze?.(this);
  }

  function create(reading: Reading, ...values: unknown[]): unknown {
    if (rebuilder) return rebuilder.rebuild(values, reading);
    return keepsRules(model, values, reading)
      ? new owner(CHECKED, ...values)
      : REFUSED;
  }

  /** Whether a field is to stay ABSENT, for the constructor to supply. */
  function isSupplied(at: number, value: unknown): boolean | undefined {
    return (value === undefined || value === ABSENT) &&
      rebuilder?.supplied.has(at);
  }

  /** Records nest through here, so it calls the steps itself, to spare the stack. */
  function read(data: unknown, reading: Reading, keeps?: true): unknown {
    if (keeps && data instanceof owner) return data;
    const before = reading.enter(), keys = [...jsonKeys];
    const values = gather(model, data, reading, keys) ?? [];
    for (let at = 0; at < values.length; at++) {
      if (isSupplied(at, values[at])) values[at] = ABSENT;
      else if (!steps[at]!.passes(values[at])) {
        values[at] = steps[at]!.read(values[at], reading, keys[at]);
      }
    }
    return reading.leave(before) ? create(reading, ...values) : REFUSED;
  }

  function replace(record: object, data: unknown): object {
    const reading = new Reading(), old = valuesOf(record);
    const changes = gather(model, data, reading) ?? [];
    const values = changes.map((value, at) =>
      value === ABSENT
        ? old[at]
        : isSupplied(at, value)
        ? ABSENT
        : steps[at]!.read(value, reading)
    );
    const copy = reading.faults.length === 0 &&
      (rebuilder?.rebuild(values, reading, old, changes) ??
        create(reading, ...values));
    conclude(model, reading, record);
    return copy as object;
  }

  function valuesOf(record: object): unknown[] {
    return names.map((name) => (record as Keyed)[name]);
  }

  return {
    init(...args) {
      store.call(this, CHECKED, ...settle(model, steps, bind(model, args)));
    },
    adopt: () => false,
    store,
    blank() {
      for (const name of names) (this as Keyed)[name] = undefined;
    },
    create,
    read,
    replace,
    write: (record) =>
      Object.fromEntries(
        valuesOf(record).map((value, at) => {
          const { key, write } = steps[at]!;
          return [key, write ? write(value) : value];
        }),
      ),
    valuesOf,
    same(a, b) {
      if (markOf(a) !== markOf(b)) return undefined;
      const name = names.find((name) =>
        (a as Keyed)[name] !== (b as Keyed)[name]
      );
      return name === undefined || differ((a as Keyed)[name]);
    },
  };
}
