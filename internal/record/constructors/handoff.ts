// Values that are checked already, on their way past a hand-written constructor
// to Structure's own.

import { parseFields } from "../interpreter.ts";
import type { ClassInfo } from "../class_info.ts";
import { MISSING, type Step } from "../steps.ts";

export interface Handoff {
  readonly info: ClassInfo;
  readonly values: readonly unknown[];
  /** The fields on which the constructor has the last word. */
  readonly open: ReadonlySet<number>;
  /** The record that took the values. */
  taker?: object;
  /** What the constructor passed for the fields, and what was stored instead. */
  passed?: readonly unknown[];
  stored?: readonly unknown[];
  /** Does what a last `_init` would have done, while it has not come. */
  complete?: (() => void) | undefined;
}

/** The user's constructor stands in between, so this cannot be passed. */
let pending: Handoff | undefined;

export function handOff<T>(handoff: Handoff, construct: () => T): T {
  const outer = pending;
  pending = handoff;
  try {
    return construct();
  } finally {
    pending = outer;
  }
}

/** The values that are waiting for this record, if there are any. */
export function takeHandoff(
  record: object,
  info: ClassInfo,
): Handoff | undefined {
  const handoff = pending;
  if (handoff?.info !== info) return undefined;
  pending = undefined;
  handoff.taker = record;
  return handoff;
}

/** What to store: what the constructor passed, or what was handed off for it. */
export function reconcile(
  info: ClassInfo,
  steps: readonly Step[],
  passed: readonly unknown[],
  handoff?: Handoff,
): unknown[] {
  if (handoff === undefined) return parseFields(info, steps, passed);
  const { values, open } = handoff;
  const ready = values.map((value, at) =>
    value !== MISSING && (!open.has(at) || Object.is(value, passed[at]))
  );
  handoff.passed = passed;
  return handoff.stored = parseFields(
    info,
    steps,
    ready.map((is, at) => is ? values[at] : passed[at]),
    ready,
  );
}
