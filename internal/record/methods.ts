// The functions that work on one class's records. Values go by position, and
// MISSING stands for one that was not given.

import type { FieldInfo } from "../checks/check.ts";
import type { ParseContext, Parsed } from "../checks/context.ts";
import {
  inheritedView,
  type RecordView,
  viewOf,
} from "../values/record_view.ts";
import { argumentError } from "../values/repr.ts";
import type { ClassInfo } from "./class_info.ts";

/** Fills a new record, which is its `this`. */
export type Initializer = (this: object, ...args: unknown[]) => void;

export interface RecordMethods extends RecordView {
  readonly info: ClassInfo;
  readonly prototype: object;
  /** The fields as data sees them: a constructor's default counts as one. */
  readonly fields: readonly FieldInfo[];
  /** Structure's constructor. It may return a Proxy to use in the record's place. */
  readonly construct: (this: object, ...args: unknown[]) => object | void;
  /** `_init`. */
  readonly fill: (record: object, locals: unknown) => void;
  /** Binds a call's arguments, parses them and stores them. */
  readonly init: Initializer;
  /** A fast `init` for an object with exactly the fields. Returns whether it applied. */
  readonly initFromObject: (this: object, data: unknown) => boolean;
  /** Takes PARSED and the values, and stores them. */
  readonly store: Initializer;
  /** Adds each field, in order, as `undefined`. */
  readonly addEmptyFields: Initializer;
  /** A record from cells by position. `before` is what `context.enter` returned. */
  readonly parseCells: (
    cells: readonly unknown[],
    context: ParseContext,
    before: number,
  ) => Parsed<object>;
  /** A record from an object. With `keepsInstance`, an instance is returned as it is. */
  readonly parse: (
    data: unknown,
    context: ParseContext,
    keepsInstance?: true,
  ) => Parsed<object>;
  readonly parseRow: (row: unknown, context: ParseContext) => Parsed<object>;
  readonly replace: (record: object, changes: unknown) => object;
  /** `toJSON`. */
  readonly encode: (record: object) => object;
}

/** The methods that the interpreter has, and that generated code may replace. */
export type CoreMethods = Pick<
  RecordMethods,
  | "init"
  | "initFromObject"
  | "store"
  | "addEmptyFields"
  | "parseCells"
  | "parse"
  | "replace"
  | "encode"
  | "valuesOf"
  | "quickEquals"
>;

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
