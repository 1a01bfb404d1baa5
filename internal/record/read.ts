// Records from outside data: an object, a row of text, or changes to a record.
// Every fault is gathered before any is reported.

import { limitDepth, ValueError } from "../errors.ts";
import { isKeyed, nameOf } from "../values.ts";
import { isEmpty, readCell } from "./cells.ts";
import type { Rule } from "./checks.ts";
import { build, type Values } from "./construct.ts";
import { type Fault, mismatch, refusal } from "./faults.ts";
import type { Slot } from "./field.ts";
import { closest } from "./guard.ts";
import { type Fields, shapeOf, valuesOf } from "./identity.ts";
import type { Class, Layout } from "./layout.ts";
import { type Plan, planOf } from "./plan.ts";

/** How many records are being read, one inside the other. */
let depth = 0;

/** `from`. */
export function fromObject(
  plan: Plan,
  data: unknown,
  isStrict: boolean,
): object {
  const faults: Fault[] = [];
  return conclude(
    plan,
    readObject(plan.layout, data, isStrict, faults),
    faults,
  );
}

/** `fromRow`. */
export function fromCells(plan: Plan, cells: unknown): object {
  const { layout } = plan;
  const { length } = layout.slots;
  const faults: Fault[] = [];
  const values: Values = [];
  if (!Array.isArray(cells) || cells.length > length) {
    faults.push(
      mismatch(TypeError, `an array of at most ${length} cells`, cells),
    );
    return conclude(plan, values, faults);
  }
  layout.slots.forEach((slot, at) => {
    const hasDefault = slot.optional || layout.supplied.has(at);
    if (at >= cells.length || hasDefault && isEmpty(cells[at], slot.rule)) {
      return readMissing(layout, at, values, faults);
    }
    const before = faults.length;
    const value = readCell(cells[at], slot.rule, faults);
    if (faults.length > before) faults[before]!.path.push(slot.name);
    else values[at] = slot.judge(value, faults);
  });
  return conclude(plan, values, faults);
}

/** `replace`. */
export function withChanges(
  plan: Plan,
  record: object,
  changes: unknown,
): object {
  const { layout } = plan;
  const faults: Fault[] = [];
  const values = valuesOf(record, layout);
  for (const key of keysOf(changes, faults)) {
    const at = layout.positions.get(key);
    if (at === undefined) faults.push(unknownKey(layout, key));
    else {values[at] = readValue(
        layout.slots[at]!,
        (changes as Fields)[key],
        faults,
      );}
  }
  return conclude(plan, values, faults);
}

/** A class as a check: it keeps an instance, and reads anything else. */
export function ruleOfClass(Class: Class): Rule {
  const passes = (value: unknown): boolean => value instanceof Class;
  function judge(data: unknown, faults: Fault[]): unknown {
    if (passes(data)) return data;
    const plan = planOf(Class);
    const before = faults.length;
    const values = readObject(plan.layout, data, true, faults);
    if (faults.length > before) return undefined;
    try {
      return build(plan, values);
    } catch (error) {
      // This is how a constructor refuses values that do not go together.
      if (!(error instanceof ValueError)) throw error;
      faults.push({ Type: ValueError, message: error.message, path: [] });
    }
  }
  return { wanted: nameOf(Class), judge, passes };
}

function conclude(plan: Plan, values: Values, faults: Fault[]): object {
  if (faults.length > 0) throw refusal(nameOf(plan.owner), faults);
  return build(plan, values);
}

function readObject(
  layout: Layout,
  data: unknown,
  isStrict: boolean,
  faults: Fault[],
): Values {
  const given: Values = [];
  const values: Values = [];
  for (const key of keysOf(data, faults)) {
    const at = layout.positions.get(key);
    if (at !== undefined) given[at] = (data as Fields)[key];
    else if (isStrict) faults.push(unknownKey(layout, key));
  }
  if (!isKeyed(data)) return values;
  try {
    limitDepth(++depth, "read a record");
    for (let at = 0; at < layout.slots.length; at++) {
      if (
        at in given && !(given[at] === undefined && layout.supplied.has(at))
      ) {
        values[at] = readValue(layout.slots[at]!, given[at], faults);
      } else readMissing(layout, at, values, faults);
    }
  } finally {
    depth--;
  }
  return values;
}

/** An object's own keys; of a record, only its fields. */
function keysOf(data: unknown, faults: Fault[]): readonly string[] {
  if (isKeyed(data)) return shapeOf(data)?.names ?? Object.keys(data);
  faults.push(mismatch(TypeError, "an object", data));
  return [];
}

function readValue(slot: Slot, value: unknown, faults: Fault[]): unknown {
  return slot.judge(slot.orDefault(value), faults);
}

function readMissing(
  layout: Layout,
  at: number,
  values: Values,
  faults: Fault[],
): void {
  const slot = layout.slots[at]!;
  if (layout.supplied.has(at)) return;
  if (slot.optional) {
    return void (values[at] = readValue(slot, undefined, faults));
  }
  // JSON leaves `undefined` out, so a check that takes it must take no key, too.
  const objections: Fault[] = [];
  values[at] = slot.judge(undefined, objections);
  if (!slot.isChecked || objections.length > 0) {
    const message = "it is missing";
    faults.push({ Type: TypeError, message, path: [slot.name] });
  }
}

function unknownKey({ names }: Layout, key: string): Fault {
  const meant = closest(key, names);
  const message = `no such field${meant ? `; did you mean ${meant}?` : ""}`;
  return { Type: TypeError, message, path: [key] };
}
