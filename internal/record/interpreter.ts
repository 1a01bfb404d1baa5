// All that a class's records can do, as loops over its steps. They serve where
// generating code is forbidden, and wherever the generated code meets the unusual.

import { INVALID, ParseContext } from "../checks/context.ts";
import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { isKeyed, type Keyed } from "../objects.ts";
import { viewOf } from "../values/record_view.ts";
import { binderOf } from "./describer.ts";
import type { ClassInfo } from "./class_info.ts";
import {
  differ,
  MISSING,
  PARSED,
  refuseKey,
  runRules,
  type Step,
  throwIfIssues,
  toFields,
} from "./steps.ts";
import { freezerOf, Held } from "./storage.ts";

/** Fills a new record, which is its `this`. */
export type Initializer = (this: object, ...args: unknown[]) => void;

/** In each, values go by position, and MISSING is one that was not given. */
export interface Verbs {
  /** Takes a call's arguments: binds them, checks them and stores them. */
  readonly init: Initializer;
  /** A short cut for an object with just the fields. It says whether it took it. */
  readonly adopt: (this: object, data: unknown) => boolean;
  /** Takes PARSED and the values, and stores them. */
  readonly store: Initializer;
  /** Gives each field its place, and no value yet. */
  readonly blank: Initializer;
  /** A record from values that have passed their own checks, or INVALID. */
  readonly create: (context: ParseContext, ...values: unknown[]) => unknown;
  /** A record from outside data, or INVALID. With `keeps`, an instance is kept. */
  readonly read: (
    data: unknown,
    context: ParseContext,
    keeps?: true,
  ) => unknown;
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
    context: ParseContext,
    old?: unknown[],
    changes?: unknown[],
  ): unknown;
}

/** An object's own keys; of a record, only its fields. */
export function keysOf(data: object): readonly string[] {
  return viewOf(data)?.names ?? Object.keys(data);
}

/** An object's values. With `keys`, aliases count, and it notes which key each had. */
function gather(
  info: ClassInfo,
  data: unknown,
  context: ParseContext,
  keys?: string[],
): unknown[] | undefined {
  if (data?.constructor !== Object && !isKeyed(data)) {
    return void context.addMismatch(TypeError, "an object", data, true);
  }
  const positions = keys ? info.keys : info.positions;
  const values: unknown[] = info.names.map(() => MISSING);
  for (const key of keysOf(data as object)) {
    const at = positions.get(key);
    if (at === undefined) {
      if (!context.ignoresUnknown) refuseKey(key, positions, context);
    } else if (values[at] === MISSING) {
      values[at] = (data as Keyed)[key];
      if (keys) keys[at] = key;
    } else {
      context.addIssue(
        TypeError,
        "it is given twice, by its name and by its alias",
      );
      context.prefixPath(key);
    }
  }
  return values;
}

/** A call's arguments as one value for each field. */
export function bind(info: ClassInfo, args: readonly unknown[]): unknown[] {
  if (info.isByName) return bindByName(info, args);
  let values = args;
  if (args.some(isKeywords)) values = binderOf(info).bind(args, false);
  else assertArgumentCount(info.least, info.names.length, args.length);
  return info.names.map((_, at) => values[at]);
}

function bindByName(info: ClassInfo, args: readonly unknown[]): unknown[] {
  if (args.length > 1) {
    throw new TypeError(
      `Cannot create ${info.name}: expected one object, received ${args.length} arguments`,
    );
  }
  const [data = {}] = args, context = new ParseContext();
  const values = gather(info, keywordsOf(data) ?? data, context);
  throwIfIssues(info, context);
  return values!;
}

export function assertArgumentCount(
  least: number,
  most: number,
  count: number,
): void {
  if (count >= least && count <= most) return;
  const range = least === most ? `${most}` : `${least} to ${most}`;
  throw new TypeError(`Expected ${range} argument${range === "1" ? "" : "s"}`);
}

/** Whether values that have passed their own checks keep the class's rules. */
export function keepsRules(
  info: ClassInfo,
  values: readonly unknown[],
  context: ParseContext,
): boolean {
  return info.rules.length === 0 ||
    runRules(info, toFields(info, values), context);
}

/** What to store for some values. Those in `ready` need no check. A refusal is thrown. */
export function parseFields(
  info: ClassInfo,
  steps: readonly Step[],
  given: readonly unknown[],
  ready: readonly boolean[] = [],
): unknown[] {
  const context = new ParseContext();
  const values = steps.map(({ passes, read }, at) =>
    ready[at] || passes(given[at]) ? given[at] : read(given[at], context)
  );
  if (context.issues.length === 0) keepsRules(info, values, context);
  throwIfIssues(info, context);
  return values;
}

export function loopsOf(
  info: ClassInfo,
  steps: readonly Step[],
  rebuilder?: Rebuilder,
): Verbs {
  const { owner, names, members } = info;
  const accessors = members.map((member, at) =>
    info.hasAccessor(member) && Held.accessor(info, at, steps[at]!)
  );
  const jsonKeys = members.map(({ key }) => key);
  const freeze = info.isFrozen ? freezerOf(info) : undefined;

  function store(this: object, _: unknown, ...values: unknown[]): void {
    if (accessors.some(Boolean)) new Held(this, values);
    names.forEach((name, at) => {
      const accessor = accessors[at];
      if (accessor) Object.defineProperty(this, name, accessor);
      else (this as Keyed)[name] = values[at];
    });
    freeze?.(this);
  }

  function create(context: ParseContext, ...values: unknown[]): unknown {
    if (rebuilder) return rebuilder.rebuild(values, context);
    return keepsRules(info, values, context)
      ? new owner(PARSED, ...values)
      : INVALID;
  }

  /** Whether a field is to stay MISSING, for the constructor to supply. */
  function isSupplied(at: number, value: unknown): boolean | undefined {
    return (value === undefined || value === MISSING) &&
      rebuilder?.supplied.has(at);
  }

  /** Records nest through here, so it calls the steps itself, to spare the stack. */
  function read(data: unknown, context: ParseContext, keeps?: true): unknown {
    if (keeps && data instanceof owner) return data;
    const before = context.enter(), keys = [...jsonKeys];
    const values = gather(info, data, context, keys) ?? [];
    for (let at = 0; at < values.length; at++) {
      if (isSupplied(at, values[at])) values[at] = MISSING;
      else if (!steps[at]!.passes(values[at])) {
        values[at] = steps[at]!.read(values[at], context, keys[at]);
      }
    }
    return context.leave(before) ? create(context, ...values) : INVALID;
  }

  function replace(record: object, data: unknown): object {
    const context = new ParseContext(), old = valuesOf(record);
    const changes = gather(info, data, context) ?? [];
    const values = changes.map((value, at) =>
      value === MISSING
        ? old[at]
        : isSupplied(at, value)
        ? MISSING
        : steps[at]!.read(value, context)
    );
    const copy = context.issues.length === 0 &&
      (rebuilder?.rebuild(values, context, old, changes) ??
        create(context, ...values));
    throwIfIssues(info, context, record);
    return copy as object;
  }

  function valuesOf(record: object): unknown[] {
    return names.map((name) => (record as Keyed)[name]);
  }

  return {
    init(...args) {
      store.call(this, PARSED, ...parseFields(info, steps, bind(info, args)));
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
      if (viewOf(a) !== viewOf(b)) return undefined;
      const name = names.find((name) =>
        (a as Keyed)[name] !== (b as Keyed)[name]
      );
      return name === undefined || differ((a as Keyed)[name]);
    },
  };
}
