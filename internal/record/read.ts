// Records from outside data: an object, a row of text, or changes to a record.
// Every fault is gathered before any is reported.

import { limitDepth, ValueError } from "../errors.ts";
import { isKeyed, nameOf } from "../values.ts";
import { isEmpty, readCell } from "./cells.ts";
import type { Rule } from "./checks.ts";
import { build, type Values } from "./build.ts";
import { type Fault, mismatch, refusal } from "./faults.ts";
import { closest } from "./guard.ts";
import { shapeOf } from "./identity.ts";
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
  const values = plan.valuesOf(record);

  const given = gather(layout, changes, true, faults);
  given.forEach((value, at) => {
    const slot = layout.slots[at]!;
    values[at] = slot.judge(slot.orDefault(value), faults);
  });
  return conclude(
    plan,
    values,
    faults,
    layout.taken.filter((at) => at in given),
  );
}

/** A class as a check: it keeps an instance, and reads anything else. */
export function ruleOfClass(Class: Class): Rule {
  const passes = (value: unknown): boolean => value instanceof Class;
  function judge(data: unknown, faults: Fault[]): unknown {
    if (passes(data)) return data;
    const plan = planOf(Class);
    const before = faults.length;
    const values = readObject(plan.layout, data, true, faults);
    return faults.length > before ? undefined : tryBuild(plan, values, faults);
  }
  return { wanted: nameOf(Class), judge, passes };
}

/** A ValueError is how a constructor refuses values that do not go together. */
function tryBuild(
  plan: Plan,
  values: Values,
  faults: Fault[],
): object | undefined {
  try {
    return build(plan, values);
  } catch (error) {
    if (!(error instanceof ValueError)) throw error;
    faults.push({ Type: ValueError, message: error.message, path: [] });
  }
}

function conclude(
  plan: Plan,
  values: Values,
  faults: Fault[],
  open?: readonly number[],
): object {
  if (faults.length > 0) throw refusal(nameOf(plan.owner), faults);
  return build(plan, values, open);
}

/** Records nest through here, so it keeps its stack frame small. */
function readObject(
  layout: Layout,
  data: unknown,
  isStrict: boolean,
  faults: Fault[],
): Values {
  const given = gather(layout, data, isStrict, faults);
  const values: Values = [];
  if (!isKeyed(data)) return values;
  try {
    limitDepth(++depth, "read a record");
    for (let at = 0; at < layout.slots.length; at++) {
      const slot = layout.slots[at]!;
      const isGiven = given[at] !== undefined ||
        at in given && !slot.optional && !layout.supplied.has(at);
      if (isGiven) values[at] = slot.judge(given[at], faults);
      else readMissing(layout, at, values, faults);
    }
  } finally {
    depth--;
  }
  return values;
}

/** An object's own values by field position; of a record, only its fields. */
function gather(
  layout: Layout,
  data: unknown,
  isStrict: boolean,
  faults: Fault[],
): Values {
  const given: Values = [];
  if (!isKeyed(data)) {
    faults.push(mismatch(TypeError, "an object", data));
    return given;
  }
  for (const key of shapeOf(data)?.names ?? Object.keys(data)) {
    const at = layout.positions.get(key);
    if (at !== undefined) given[at] = data[key];
    else if (isStrict) faults.push(unknownKey(layout, key));
  }
  return given;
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
    values[at] = slot.judge(slot.orDefault(undefined), faults);
    return;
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
