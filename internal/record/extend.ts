// Classes that get their fields from a call: `withFields`, `setFields` and
// `createInit`.

import { formatParameters } from "../inspect/declared.ts";
import { lookUp } from "../inspect/lookup.ts";
import { defineHidden, nameOf } from "../values.ts";
import { equals } from "./equals.ts";
import { misuse } from "./faults.ts";
import { Slot } from "./field.ts";
import {
  type Class,
  type Declaration,
  describe,
  type Layout,
  layoutOf,
} from "./layout.ts";
import { makePlan, type Plan, planOf } from "./plan.ts";
import { readWritten } from "./written.ts";

/** A subclass with more fields. A repeated name keeps its position. */
export function extend(
  Parent: Class,
  name: string,
  added: unknown,
  options: Declaration,
): Class {
  const action = `add fields to ${name}`;
  if (!Array.isArray(added)) throw misuse(action, "an array of fields", added);
  const parent = layoutOf(Parent);
  if (parent.frozen && options.frozen === false) {
    throw new TypeError(
      `Cannot ${action}: a subclass cannot thaw a frozen class`,
    );
  }
  const slots = [...parent.slots];
  const unclaimed = new Map(parent.positions);
  for (const slot of added) {
    if (!(slot instanceof Slot)) {
      throw misuse(action, "what field() returns", slot);
    }
    // A name that comes again is added again, for the layout to refuse.
    slots[unclaimed.get(slot.name) ?? slots.length] = slot;
    unclaimed.delete(slot.name);
  }
  if (slots.length > parent.slots.length) checkRoom(parent, action);

  const Child = class extends Parent {};
  Object.defineProperty(Child, "name", { value: name });
  setNames(Child, slots.map((slot) => slot.name));
  describe(Child, { ...options, slots });
  // Another library's check may be lazy or converting, so it waits for a record.
  for (const slot of added as Slot[]) {
    if (slot.rule.type && slot.optional && !slot.factory) {
      slot.accept(slot.default, Child);
    }
  }
  return Child;
}

/** A hand-written constructor would drop the new fields' arguments in silence. */
function checkRoom({ written }: Layout, action: string): void {
  const narrow = written.find(({ parameters, passesAll }) =>
    parameters && !passesAll
  );
  if (narrow === undefined) return;
  throw new TypeError(
    `Cannot ${action}: the constructor ${narrow.className}${
      formatParameters(narrow.parameters!)
    } ` +
      "would not pass them on; give it a rest parameter",
  );
}

function setNames(Class: Class, names: readonly string[]): void {
  defineHidden(Class, "_fields", Object.freeze(names));
}

/** Sets `_fields` from the constructor. If they are refused, nothing changes. */
export function adoptParameters(Class: Class): void {
  const action = `set the fields of ${nameOf(Class)}`;
  if (readWritten(Class).parameters === undefined) {
    throw new TypeError(`Cannot ${action}: it has no constructor of its own`);
  }
  const { parameters } = lookUp(Class).binder;
  const odd = parameters.find(({ kind }) => kind !== "positionalOrKeyword");
  if (odd) throw misuse(action, "parameters with names", odd.text);
  const names = parameters.map(({ name }) => name);
  makePlan(describe(Class, { names }));
  setNames(Class, names);
}

/** A class's plan, made anew if its `_fields` have changed since. */
export function refresh(Class: Class): Plan {
  return equals(Class._fields, layoutOf(Class).names)
    ? planOf(Class)
    : makePlan(describe(Class));
}
