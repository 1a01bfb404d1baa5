// Making a record from values that are checked already, as `from` and `replace`
// do. Its constructors must still run, or it would lack its private members.

import { nameOf } from "../values.ts";
import type { Layout } from "./layout.ts";
import type { Plan } from "./plan.ts";

/** Values by field position. A hole is a value that was not given. */
export type Values = unknown[];

/** What `build` hands to Structure's constructor, past those of subclasses. */
export interface Handoff {
  readonly plan: Plan;
  readonly checked: Values;
  /** The positions where a hand-written constructor may pass another value. */
  readonly open: readonly number[];
  taker: object | undefined;
}

let pending: Handoff | undefined;

/** Whether Structure's constructor need only call the plan's `init`. */
export function isPlainCall(plan: Plan, count: number): boolean {
  return pending === undefined && (count > 0 || plan.isDirect);
}

export function build(
  plan: Plan,
  checked: Values,
  open: readonly number[] = plan.layout.taken,
): object {
  const outer = pending;
  const handoff: Handoff = pending = { plan, checked, open, taker: undefined };
  try {
    const record = new plan.owner(...argumentsFor(plan.layout, checked));
    // If every value is open, it did no harm that another record took them.
    if (record === handoff.taker || open.length === checked.length) {
      return record;
    }
    const name = nameOf(plan.owner);
    throw new TypeError(
      `Cannot restore ${name}: its constructor makes another ${name} first`,
    );
  } finally {
    pending = outer;
  }
}

/** The values that are waiting for this record, if `build` is making it. */
export function takeHandoff(record: object, plan: Plan): Handoff | undefined {
  const handoff = pending;
  if (handoff?.plan !== plan) return undefined;
  pending = undefined;
  handoff.taker = record;
  return handoff;
}

/** Stores what a constructor passed, or what was handed off in its place. */
export function finish(
  record: object,
  plan: Plan,
  passed: Values,
  handoff: Handoff | undefined,
): void {
  const values = plan.layout.slots.map((slot, at) => {
    const isSettled = handoff !== undefined && at in handoff.checked &&
      (Object.is(passed[at], handoff.checked[at]) ||
        !handoff.open.includes(at));
    return isSettled
      ? handoff.checked[at]
      : slot.accept(slot.orDefault(passed[at]), plan.owner);
  });
  plan.store.apply(record, values);
}

/** What to call a hand-written constructor with, so that it sees these values. */
function argumentsFor(layout: Layout, values: Values): unknown[] {
  const { parameters, positions, names } = layout;
  if (parameters === undefined) return [];
  return parameters.flatMap(({ name, kind, pattern }, at) => {
    if (kind === "varPositional") return [...values.slice(at)];
    if (pattern === undefined) return [values[positions.get(name) ?? at]];
    return [Object.fromEntries(names.map((name, at) => [name, values[at]]))];
  });
}
