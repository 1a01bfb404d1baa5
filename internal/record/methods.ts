// The functions that work on one class's records. Values go by position, and
// MISSING stands for one that was not given.

import type { ParseContext, Parsed } from "../checks/context.ts";
import type { FieldInfo } from "../checks/field_info.ts";
import type { ParseObject } from "../checks/kinds/record.ts";
import type { Lazy } from "../lazy.ts";
import {
  inheritedView,
  type RecordView,
  viewOf,
} from "../values/record_view.ts";
import { argumentError } from "../values/repr.ts";
import type { ClassInfo } from "./class_info.ts";

/** Fills a new record, which is its `this`. */
export type Initializer = (this: object, ...args: unknown[]) => void;

/** What the interpreter has, and generated code may replace. */
export interface CoreFunctions {
  /** Binds a call's arguments, parses them and stores them. */
  readonly init: Initializer;
  /**
   * A fast `init` for an object with exactly the fields. Returns PARSED if it applied,
   * and otherwise the object, or a copy with the values that it has read.
   */
  readonly initFromObject: (this: object, data: unknown) => unknown;
  /** Takes PARSED, the conversions and the values, and stores them. */
  readonly store: Initializer;
  /** Adds each field, in order, as `undefined`. */
  readonly addEmptyFields: Initializer;
  readonly parse: ParseObject;
  /** A record from cells by position. `before` is what `context.enter` returned. */
  readonly parseCells: (
    cells: readonly unknown[],
    context: ParseContext,
    before: number,
  ) => Parsed<object>;
  readonly replace: (record: object, changes: unknown) => object;
  /** `toJSON`. */
  readonly encode: (record: object) => object;
  readonly valuesOf: RecordView["valuesOf"]["value"];
  readonly quickEquals: RecordView["quickEquals"]["value"];
}

export interface Interpreter extends CoreFunctions {
  /** `replace` as a part of a parse, which a nested patch needs. */
  readonly applyChanges: (
    record: object,
    changes: unknown,
    context: ParseContext,
  ) => Parsed<object>;
}

/** Each function is generated on first use, since most classes use few of them. */
export type CoreMethods = {
  readonly [Name in keyof CoreFunctions]: Lazy<CoreFunctions[Name]>;
};

export interface RecordMethods extends RecordView, CoreMethods {
  readonly info: ClassInfo;
  readonly prototype: object;
  /** The fields as data sees them: a constructor's default counts as one. */
  readonly fields: readonly FieldInfo[];
  /** Structure's constructor. It may return a Proxy to use in the record's place. */
  readonly construct: Lazy<(this: object, ...args: unknown[]) => object | void>;
  readonly applyChanges: Interpreter["applyChanges"];
  /** `_init`. */
  readonly fill: (record: object, locals: unknown) => void;
  /** A faster `from` without options, which only some classes have. */
  readonly flatFrom: Lazy<((data: unknown) => object) | undefined>;
  /** The same, for the option `unknown: "ignore"`. */
  readonly flatFromIgnoring: RecordMethods["flatFrom"];
  readonly parseRow: Lazy<
    (row: unknown, context: ParseContext) => Parsed<object>
  >;
}

/** A record's methods; `undefined` for any other value. */
export function methodsOf(value: unknown): RecordMethods | undefined {
  return viewOf(value) as RecordMethods | undefined;
}

/** Throws unless a value is a record. `action` completes "Cannot …". */
export function requireMethods(value: unknown, action: string): RecordMethods {
  const methods = methodsOf(value);
  if (methods === undefined) throw argumentError(action, "a record", value);
  return methods;
}

/** The methods that a prototype has or inherits. V8 inlines this as a constant. */
export function inheritedMethods(prototype: object): RecordMethods | undefined {
  return inheritedView(prototype) as RecordMethods | undefined;
}
