// Values that are parsed already, on their way past a hand-written constructor
// to Structure's own.

import type { Conversions } from "../../checks/conversions.ts";
import { type ParsedFields, parseFields } from "../interpreter.ts";
import type { ClassInfo } from "../class_info.ts";
import { MISSING } from "../field_parser.ts";

export interface Handoff {
  readonly info: ClassInfo;
  readonly values: readonly unknown[];
  readonly conversions: Conversions;
  /** The fields that the constructor decides. */
  readonly open: ReadonlySet<number>;
  /** The record that took the values, once `super` has returned. */
  taker?: object;
  /** What the constructor passed for the fields, and what was stored instead. */
  passed?: readonly unknown[];
  stored?: readonly unknown[];
  /** Does what a last `_init` would have done, while it has not come. */
  complete?: (() => void) | undefined;
}

/** A module variable, since the user's constructor would not pass an argument on. */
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

/** The values that are waiting for a record of this class, if there are any. */
export function takeHandoff(info: ClassInfo): Handoff | undefined {
  const handoff = pending;
  if (handoff?.info !== info) return undefined;
  pending = undefined;
  return handoff;
}

/** What to store: what the constructor passed, or what was handed off for it. */
export function reconcile(
  info: ClassInfo,
  passed: readonly unknown[],
  handoff?: Handoff,
): ParsedFields {
  if (handoff === undefined) return parseFields(info, passed);
  const { values, open } = handoff;
  const isParsed = values.map((value, at) =>
    value !== MISSING && (!open.has(at) || Object.is(value, passed[at]))
  );
  const chosen = values.map((value, at) => isParsed[at] ? value : passed[at]);
  const parsed = parseFields(info, chosen, isParsed, handoff.conversions);
  handoff.passed = passed;
  handoff.stored = parsed.slice(1);
  return parsed;
}
