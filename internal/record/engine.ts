// From a class to the functions that work on its records. Every `new` comes this
// way, so they are kept on the prototype, where a compiler can fold them away.

import type { Check, Member } from "../checks/check.ts";
import { orTooDeep, ParseContext } from "../checks/context.ts";
import { standard } from "../checks/standard.ts";
import { defineHidden, isKeyed, nameOf } from "../objects.ts";
import { inheritedView, type RecordView, VIEW } from "../values/record_view.ts";
import {
  type Entrance,
  entranceOf,
  refuseInit,
} from "./constructors/super_and_init.ts";
import { rebuilderOf } from "./constructors/rebuild.ts";
import { classInfoOf } from "./declare.ts";
import { generate } from "./codegen.ts";
import { loopsOf, type Verbs } from "./interpreter.ts";
import type { Class, ClassInfo } from "./class_info.ts";
import { ignoresUnknown } from "./options.ts";
import { RowReader } from "./rows.ts";
import { stepOf, throwIfIssues } from "./steps.ts";

export interface Engine
  extends
    RecordView,
    Entrance,
    Pick<Verbs, "init" | "store" | "read" | "replace" | "write"> {
  readonly info: ClassInfo;
  readonly prototype: object;
  /** The fields as data sees them: a constructor's default counts as one. */
  readonly members: readonly Member[];
  readonly readRow: Verbs["read"];
}

/** A class's engine, or a parent's. Being tiny, this is inlined as a constant. */
export function nearestEngine(Class: Class): Engine | undefined {
  return inheritedView(Class.prototype) as Engine | undefined;
}

export function engineOf(Class: Class): Engine {
  const engine = nearestEngine(Class);
  return engine?.prototype === Class.prototype ? engine : install(Class);
}

/** Makes a class's engine, or makes it again. */
export function install(Class: Class): Engine {
  const info = classInfoOf(Class).requireFields();
  const { owner, names, members } = info;
  const steps = members.map((member) => stepOf(member, info));
  const custom = info.isDirect ? undefined : rebuilderOf(info);
  const loops = loopsOf(info, steps, custom);
  const verbs = { ...loops, ...generate(info, steps, loops) };
  const { construct, fill } = custom
    ? entranceOf(info, steps, verbs)
    : { construct: verbs.init, fill: refuseInit };
  // A lazy check may not be ready before the first row.
  let rows: RowReader | undefined;
  // Spelt out, all engines have one shape. Frozen, no reactive store wraps one.
  const engine: Engine = Object.freeze({
    key: VIEW,
    owner,
    prototype: owner.prototype,
    info,
    names,
    members: members.map((member, at) =>
      custom?.supplied.has(at) ? { ...member, hasDefault: true } : member
    ),
    showsNames: info.isTuple || info.isByName,
    isFrozen: info.isFrozen,
    secrets: names.filter((_, at) => members[at]!.isSecret),
    construct,
    fill,
    init: verbs.init,
    store: verbs.store,
    read: verbs.read,
    readRow: (row: unknown, context: ParseContext) =>
      (rows ??= new RowReader(info, steps, verbs.create, custom?.supplied))
        .read(row, context),
    replace: verbs.replace,
    write: verbs.write,
    valuesOf: verbs.valuesOf,
    same: verbs.same,
  });
  defineHidden(owner.prototype, VIEW, engine);
  return engine;
}

/** `from`. It shares no code with `fromRow` or the first use, so V8 inlines it. */
export function load(Class: Class, data: unknown, options: unknown): object {
  if (!Class?.prototype) refuseDetached();
  const engine = nearestEngine(Class);
  if (engine?.prototype !== Class.prototype) {
    return load(install(Class).info.owner, data, options);
  }
  const context = new ParseContext(ignoresUnknown(options));
  const record = engine.read(data, context);
  throwIfIssues(engine.info, context, data);
  return record as object;
}

export function loadRow(Class: Class, row: unknown, options: unknown): object {
  if (!Class?.prototype) refuseDetached();
  const engine = engineOf(Class);
  const context = new ParseContext(ignoresUnknown(options));
  const record = engine.readRow(row, context);
  throwIfIssues(engine.info, context, row);
  return record as object;
}

/** The class is the `this` of `from` and `fromRow`, which `map` does not pass. */
function refuseDetached(): never {
  throw new TypeError(
    "Cannot read a record: from and fromRow need their class; write (row) => Class.fromRow(row)",
  );
}

/** A class as a check: it keeps an instance, and reads anything else. */
function checkOfClass(Class: Class): Check {
  const passes = (value: unknown): boolean => value instanceof Class;
  let engine: Engine | undefined;
  return {
    kind: "record",
    get expected(): string {
      return nameOf(Class);
    },
    get members(): readonly Member[] {
      return engineOf(Class).members;
    },
    takes: (value) => isKeyed(value) || passes(value),
    passes,
    read(value, context) {
      try {
        if (!engine?.info.isCurrent) {
          // A base class without fields has instances, but no engine.
          if (passes(value)) return value;
          engine = engineOf(Class);
        }
        return engine.read(value, context, true);
      } catch (error) {
        throw orTooDeep(error);
      }
    },
  };
}

const schemas = new WeakMap<object, unknown>();

/** A class's `~standard`. */
export function schemaOf(Class: Class): unknown {
  if (!schemas.has(Class)) schemas.set(Class, standard(checkOfClass(Class)));
  return schemas.get(Class);
}
