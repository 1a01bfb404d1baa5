// From a class to its model. What can be refused about a class is refused here,
// once, and then nothing has changed.

import type { Check, Member } from "../checks/check.ts";
import { issuesOf } from "../checks/issues.ts";
import { INVALID, ParseContext } from "../checks/context.ts";
import { isSchema } from "../checks/standard.ts";
import { defineHidden, isPlain, type Keyed } from "../objects.ts";
import { viewOf } from "../values/record_view.ts";
import { argumentError, formatPath, repr } from "../values/repr.ts";
import {
  assertForwardsFields,
  assertNoClassFieldConflict,
} from "./constructors/conflicts.ts";
import { DeclaredField } from "./field.ts";
import { admit, hasMember, isRecordClass, revoke } from "./guard.ts";
import { type Class, ClassInfo, type Declaration } from "./class_info.ts";

const classInfos = new WeakMap<object, ClassInfo>();

export function classInfoOf(Class: Class): ClassInfo {
  // A Proxy for a class has no source, but leads to the class.
  const { constructor } = Class.prototype;
  if (constructor?.prototype === Class.prototype) Class = constructor as Class;
  const info = classInfos.get(Class);
  return info?.hasFields || info && Class._fields === undefined
    ? info
    : describe(Class);
}

/** Describes a class afresh. */
export function describe(Class: Class, own: Declaration = {}): ClassInfo {
  const Parent = Object.getPrototypeOf(Class);
  const parent = isRecordClass(Parent) ? classInfoOf(Parent) : undefined;
  const before = classInfos.get(Class);
  const info = new ClassInfo(Class, own, parent, before);
  assertNoClassFieldConflict(info);
  for (const name of info.names) {
    if (!hasMember(Class.prototype, name)) continue;
    info.refuse(
      `the field ${name} would hide its accessor or method of that name`,
    );
  }
  if (info.hasFields && !Object.isExtensible(Class.prototype)) {
    info.refuse(
      "its prototype is frozen; call createInit() before freezing it",
    );
  }
  prepare(info, [...parent?.names ?? [], ...before?.names ?? []]);
  if (before) before.isCurrent = false;
  classInfos.set(Class, info);
  return info;
}

/** Opens a prototype to the names that its records may be assigned. */
function prepare(info: ClassInfo, formerNames: readonly string[]): void {
  const { owner, names, positions } = info, { prototype } = owner;
  for (const name of formerNames) {
    if (!positions.has(name) && !hasMember(prototype, name)) {
      revoke(prototype, name);
    }
  }
  for (const name of names) admit(prototype, name);
  for (
    const name of info.isGenerated ? [] : info.sources.at(-1)?.compiled ?? []
  ) {
    if (!(name in prototype)) admit(prototype, name);
  }
  if (info.isTuple && Object.hasOwn(owner, "_fields")) addPlaces(info);
  if (positions.has("toString")) {
    defineHidden(prototype, Symbol.toPrimitive, function (this: object) {
      return repr(this);
    });
  }
}

/** What a namedtuple has beyond a frozen record. */
function addPlaces({ owner: { prototype }, names }: ClassInfo): void {
  names.forEach((name, at) => {
    Object.defineProperty(prototype, at, {
      configurable: true,
      get(this: Keyed): unknown {
        return this[name];
      },
    });
  });
  if (!names.includes("length")) {
    defineHidden(prototype, "length", names.length);
  }
  defineHidden(prototype, Symbol.iterator, function (this: object) {
    return viewOf(this)!.valuesOf(this).values();
  });
}

/** A subclass with more fields. A repeated name keeps its position. */
export function extend(
  Parent: Class,
  name: string,
  declared: unknown,
  options: Declaration,
): Class {
  const action = `add fields to ${name}`;
  const parent = classInfoOf(Parent);
  if (parent.isFrozen && options.frozen === false) {
    throw new TypeError(
      `Cannot ${action}: a subclass cannot thaw a frozen class`,
    );
  }
  const added = toFields(declared, action);
  const fields = [...parent.fields];
  const unclaimed = new Map(parent.positions);
  for (const field of added) {
    // A name that comes again is added again, for the model to refuse.
    fields[unclaimed.get(field.name) ?? fields.length] = field;
    unclaimed.delete(field.name);
    assertValidDefault(DeclaredField.memberOf(field));
  }
  if (fields.length > parent.fields.length) {
    assertForwardsFields(parent, action);
  }

  const Child = class extends Parent {};
  Object.defineProperty(Child, "name", { value: name });
  setNames(Child, fields.map(({ name }) => name));
  describe(Child, { ...options, fields, isByName: !Array.isArray(declared) });
  return Child;
}

export function setNames(Class: Class, names: readonly string[]): void {
  defineHidden(Class, "_fields", Object.freeze(names));
}

function toFields(declared: unknown, action: string): DeclaredField[] {
  if (Array.isArray(declared)) {
    return Array.from(declared, (entry) => {
      if (!(entry instanceof DeclaredField)) {
        throw argumentError(action, "what field() returns", entry);
      }
      if (entry.name) return entry;
      throw new TypeError(
        `Cannot ${action}: in a list, field() takes a name first`,
      );
    });
  }
  if (!isPlain(declared) || isSchema(declared)) {
    throw argumentError(
      action,
      "an array of fields, or an object of checks",
      declared,
    );
  }
  return Object.entries(declared).map(([name, entry]) => {
    if (!(entry instanceof DeclaredField)) {
      return new DeclaredField(name, entry as never ?? null);
    }
    if ((entry.name || name) === name) return DeclaredField.copy(entry, name);
    throw new TypeError(
      `Cannot ${action}: the field ${entry.name} stands under another key`,
    );
  });
}

/** Whether a check runs none of the user's code, which may not be ready yet. */
function isSelfContained(check: Check): boolean {
  return !/record|foreign|lazy/.test(check.kind) &&
    (check.parts ?? []).every(isSelfContained);
}

/** The class has no name of its own yet, so the error speaks of `this`. */
function assertValidDefault(
  { name, check, hasDefault, factory, isSecret, default: value }: Member,
): void {
  if (!hasDefault || factory || !isSelfContained(check)) return;
  const context = new ParseContext();
  if (check.read(value, context, false) !== INVALID) return;
  context.prefixPath(name, 0, isSecret);
  const issues = issuesOf(context, check), { message, path } = issues[0]!;
  const hint = value === undefined
    ? "; to let it be left out, use is.optional"
    : "";
  const error = new context.issues[0]!.Type(
    `Cannot use the default of this${formatPath(path)}: ${message}${hint}`,
  );
  throw Object.assign(error, { issues });
}
