// The steps that make a record, derived from a layout. The generated initialiser
// and the interpreted one only put these in a row, so each rule is written once.

import { isKeywords } from "../inspect/keywords.ts";
import type { Slot } from "./field.ts";
import type { Layout } from "./layout.ts";

export type Step = (value: unknown) => unknown;

/** What is done with one field's value. */
export interface FieldSteps {
  /** A quick test that `accept` would return the value as it is. */
  readonly passes: (value: unknown) => boolean;
  /** Applies the default, then the check. */
  readonly accept: Step;
  /** Applies the check to what is assigned. */
  readonly assign: Step;
}

export function stepsOf(slot: Slot, { owner }: Layout): FieldSteps {
  const { passes } = slot.rule;
  return {
    passes: slot.optional && !slot.isChecked
      ? (value) => value !== undefined
      : passes,
    accept: (value) => slot.accept(slot.orDefault(value), owner),
    assign: (value) => passes(value) ? value : slot.accept(value, owner),
  };
}

/** A call's arguments as one value for each field. */
export function bindFields(
  layout: Layout,
  args: readonly unknown[],
): unknown[] {
  const { slots } = layout;
  let values = args;
  if (args.some(isKeywords)) values = layout.binder.bind(args, false);
  else checkCount(layout, args.length);
  return slots.map((_, at) => values[at]);
}

export function checkCount({ slots, least }: Layout, count: number): void {
  const most = slots.length;

  if (count >= least && count <= most) return;
  const range = least === most ? `${most}` : `${least} to ${most}`;
  throw new TypeError(`Expected ${range} argument${range === "1" ? "" : "s"}`);
}

/** Fills a new record, which is its `this`. */
export type Initializer = (this: object, ...args: unknown[]) => void;

/** The functions that make one class's records. */
export interface Makers {
  /** Takes a call's arguments: binds them, checks them and stores them. */
  readonly init: Initializer;
  /** Takes one finished value for each field, and stores them. */
  readonly store: Initializer;
  /** A short cut for `from`, where data has just the fields and all pass. */
  readonly adopt: (data: unknown) => object | undefined;
  /** Reads back what `store` stored. */
  readonly valuesOf: (record: object) => unknown[];
}
