// From a class to its model. What can be refused about a class is refused here,
// once, and then nothing has changed.

import type { Check, Member } from "../checks/check.ts";
import { issuesOf } from "../checks/faults.ts";
import { Reading, REFUSED } from "../checks/reading.ts";
import { isSchema } from "../checks/standard.ts";
import { defineHidden, isPlain, type Keyed } from "../objects.ts";
import { markOf } from "../values/mark.ts";
import { formatPath, misuse, repr } from "../values/repr.ts";
import { checkClassFields, checkRoom } from "./constructors/conflicts.ts";
import { DeclaredField } from "./field.ts";
import { admit, hasMember, isRecordClass, revoke } from "./guard.ts";
import { type Class, type Declaration, Model } from "./model.ts";

const models = new WeakMap<object, Model>();

export function modelOf(Class: Class): Model {
  // A Proxy for a class has no source, but leads to the class.
  const { constructor } = Class.prototype;
  if (constructor?.prototype === Class.prototype) Class = constructor as Class;
  const model = models.get(Class);
  return model?.hasFields || model && Class._fields === undefined
    ? model
    : describe(Class);
}

/** Describes a class afresh. */
export function describe(Class: Class, own: Declaration = {}): Model {
  const Parent = Object.getPrototypeOf(Class);
  const parent = isRecordClass(Parent) ? modelOf(Parent) : undefined;
  const before = models.get(Class);
  const model = new Model(Class, own, parent, before);
  checkClassFields(model);
  for (const name of model.names) {
    if (!hasMember(Class.prototype, name)) continue;
    model.refuse(
      `the field ${name} would hide its accessor or method of that name`,
    );
  }
  if (model.hasFields && !Object.isExtensible(Class.prototype)) {
    model.refuse(
      "its prototype is frozen; call createInit() before freezing it",
    );
  }
  prepare(model, [...parent?.names ?? [], ...before?.names ?? []]);
  if (before) before.isCurrent = false;
  models.set(Class, model);
  return model;
}

/** Opens a prototype to the names that its records may be assigned. */
function prepare(model: Model, formerNames: readonly string[]): void {
  const { owner, names, positions } = model, { prototype } = owner;
  for (const name of formerNames) {
    if (!positions.has(name) && !hasMember(prototype, name)) {
      revoke(prototype, name);
    }
  }
  for (const name of names) admit(prototype, name);
  for (
    const name of model.isGenerated ? [] : model.sources.at(-1)?.compiled ?? []
  ) {
    if (!(name in prototype)) admit(prototype, name);
  }
  if (model.isTuple && Object.hasOwn(owner, "_fields")) addPlaces(model);
  if (positions.has("toString")) {
    defineHidden(prototype, Symbol.toPrimitive, function (this: object) {
      return repr(this);
    });
  }
}

/** What a namedtuple has beyond a frozen record. */
function addPlaces({ owner: { prototype }, names }: Model): void {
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
    return markOf(this)!.valuesOf(this).values();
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
  const parent = modelOf(Parent);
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
    checkDefault(DeclaredField.memberOf(field));
  }
  if (fields.length > parent.fields.length) checkRoom(parent, action);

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
        throw misuse(action, "what field() returns", entry);
      }
      if (entry.name) return entry;
      throw new TypeError(
        `Cannot ${action}: in a list, field() takes a name first`,
      );
    });
  }
  if (!isPlain(declared) || isSchema(declared)) {
    throw misuse(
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
function checkDefault(
  { name, check, hasDefault, factory, isSecret, default: value }: Member,
): void {
  if (!hasDefault || factory || !isSelfContained(check)) return;
  const reading = new Reading();
  if (check.read(value, reading, false) !== REFUSED) return;
  reading.under(name, 0, isSecret);
  const issues = issuesOf(reading, check), { message, path } = issues[0]!;
  const hint = value === undefined
    ? "; to let it be left out, use is.optional"
    : "";
  const error = new reading.faults[0]!.Type(
    `Cannot use the default of this${formatPath(path)}: ${message}${hint}`,
  );
  throw Object.assign(error, { issues });
}
