// From a class to its ClassInfo. Every error in a declaration is thrown here, once,
// before anything has changed.

import { INVALID, ParseContext } from "../checks/context.ts";
import type { FieldInfo } from "../checks/field_info.ts";
import { reportOf } from "../checks/issues.ts";
import { isSchema, requireSchema } from "../checks/standard.ts";
import { defineHidden, isPlain, type Keyed } from "../objects.ts";
import { escaped } from "../values/escapes.ts";
import { viewOf } from "../values/record_view.ts";
import { argumentError, formatPath, repr } from "../values/repr.ts";
import { type Class, type ClassDeclaration, ClassInfo } from "./class_info.ts";
import {
  assertForwardsFields,
  assertNoClassFieldConflict,
} from "./constructors/conflicts.ts";
import { FieldDeclaration } from "./field.ts";
import { admit, hasMember, isRecordClass, revoke } from "./guard.ts";

const classInfos = new WeakMap<object, ClassInfo>();

export function classInfoOf(Class: Class): ClassInfo {
  // A Proxy for a class has no source, but leads to the class.
  const { constructor } = Class.prototype;
  const isOwn = constructor?.prototype === Class.prototype;
  const owner = isOwn && isRecordClass(constructor) ? constructor : Class;
  const info = classInfos.get(owner);
  const isUpToDate = info && (info.hasFields || owner._fields === undefined);
  return isUpToDate ? info : describe(owner);
}

/** Makes a class's ClassInfo, or makes it again. */
export function describe(Class: Class, own: ClassDeclaration = {}): ClassInfo {
  const Parent = Object.getPrototypeOf(Class);
  const parent = isRecordClass(Parent) ? classInfoOf(Parent) : undefined;
  const before = classInfos.get(Class);
  const info = new ClassInfo(Class, own, parent, before);
  assertNoClassFieldConflict(info);
  for (const name of info.names) {
    if (!hasMember(Class.prototype, name)) continue;
    info.fail(
      `the field ${name} would hide its accessor or method of that name`,
    );
  }
  if (info.hasFields && !Object.isExtensible(Class.prototype)) {
    info.fail(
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
  const source = info.isGenerated ? undefined : info.sources.at(-1);
  for (const name of source?.compiled ?? []) {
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
    return (viewOf(this)?.valuesOf.value(this) ?? []).values();
  });
}

/** A subclass with more fields. A repeated name keeps its position. */
export function extend(
  Parent: Class,
  name: string,
  declared: unknown,
  options: ClassDeclaration,
): Class {
  const action = `add fields to ${name}`;
  const parent = classInfoOf(Parent);
  if (parent.isFrozen && options.frozen === false) {
    throw new TypeError(
      `Cannot ${action}: a subclass cannot thaw a frozen class`,
    );
  }
  const added = toDeclarations(declared, action);
  const fields = [...parent.declarations];
  const unclaimed = new Map(parent.positions);
  for (const own of added) {
    const field = FieldDeclaration.repeating(
      own,
      parent.declarationOf(own.name),
    );
    // A name that comes again is added again, so that ClassInfo reports it.
    fields[unclaimed.get(field.name) ?? fields.length] = field;
    unclaimed.delete(field.name);
    assertValidDefault(FieldDeclaration.infoOf(field));
  }
  if (fields.length > parent.fields.length) {
    assertForwardsFields(parent, action);
  }

  // The key names the class. A variable's name would show in the engine's own errors.
  const Child = { [name]: class extends Parent {} }[name]!;
  setNames(Child, fields.map(({ name }) => name));
  describe(Child, {
    ...options,
    declarations: fields,
    isByName: !Array.isArray(declared),
  });
  return Child;
}

export function setNames(Class: Class, names: readonly string[]): void {
  defineHidden(Class, "_fields", Object.freeze(names));
}

export function toDeclarations(
  declared: unknown,
  action: string,
): FieldDeclaration[] {
  if (Array.isArray(declared)) {
    return Array.from(declared, (entry) => {
      if (!(entry instanceof FieldDeclaration)) {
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
    if (!(entry instanceof FieldDeclaration)) {
      return new FieldDeclaration(
        name,
        requireSchema(entry, `declare the field ${escaped(name)}`),
      );
    }
    if ((entry.name || name) === name) {
      return FieldDeclaration.copy(entry, name);
    }
    const reason = `the field ${escaped(entry.name)} stands under another key`;
    throw new TypeError(`Cannot ${action}: ${reason}`);
  });
}

/** The class has no name of its own yet, so the error speaks of `this`. */
function assertValidDefault(field: FieldInfo): void {
  const { name, check, hasDefault, factory, isSecret, default: value } = field;
  if (!hasDefault || factory || check.callsUserCode) return;
  const context = new ParseContext();
  if (check.parse(value, context, "mutable") !== INVALID) return;
  context.prefixPath(name, 0, { isSecret, holdsSecret: false });
  const { issues, first, ErrorClass } = reportOf(context, check);
  const hint = value === undefined
    ? "; to let it be left out, use is.optional"
    : "";
  const error = new ErrorClass(
    `Cannot use the default of this${
      formatPath(first.path)
    }: ${first.message}${hint}`,
  );
  throw Object.assign(error, { issues });
}
