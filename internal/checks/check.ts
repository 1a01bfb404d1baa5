// What every kind of check must provide. They are in `kinds/`, `union/` and `foreign/`.

import { cut } from "../errors.ts";
import { type CellType, jsonIn } from "./cells/cells.ts";
import type { ParseContext, Parsed, Target } from "./context.ts";
import type { Emitter, Lines } from "./emitter.ts";
import type { JsonSchema, SchemaBuilder, Side } from "./json_schema.ts";

export interface EncodeContext {
  /** Whether secrets are written as `***`. */
  readonly masksSecrets: boolean;
  /** Whether the value is that of a secret field. */
  readonly isSecret: boolean;
  /** What a record's `toJSON` gives, masked if need be. */
  toJson(record: object): unknown;
  /** Throws an error that names the field, for a value that could not be parsed back. */
  fail(reason: string, thrown?: unknown): never;
}

/**
 * One kind of check. `Output` is the type of the values that it stores. A kind must
 * decide the abstract members. The others have defaults, and those for speed are safe
 * for any kind.
 */
export abstract class Check<Output = unknown> {
  /** What it accepts, to complete "expected …". */
  abstract readonly expected: string;

  /** What it reads from a cell of a row, which decides what an empty or repeated one means. */
  abstract readonly cellTypes: readonly CellType[];

  /**
   * Whether `encode` must be called. It is false only if `JSON.stringify` alone writes
   * every stored value in a form that `parse` reads back.
   */
  abstract readonly needsEncoding: boolean;

  /**
   * Whether a value has the type of any input that `parse` takes, valid or not. For a
   * date that is a Date or a string. A union tries only the choices that say yes.
   */
  abstract matchesType(value: unknown): boolean;

  /** Returns the value to store, or adds issues and returns INVALID. */
  abstract parse(
    value: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output>;

  /** The schema of its JSON, on the builder's side. */
  abstract jsonSchema(builder: SchemaBuilder): JsonSchema;

  /** Whether `is.optional` made it, so that its field may be left out. */
  readonly isOptional: boolean = false;

  /** Whether it may run the user's code, which may not be ready at definition time. */
  readonly callsUserCode: boolean;

  /** Whether `expected` has values in it, any of which a secret may be. */
  readonly listsValues: boolean = false;

  /** Whether it is a record class, whose `children` are the checks of its fields. */
  readonly isRecord: boolean = false;

  /** For speed: whether every valid value passes `emitTest`, so that no other needs fast code. */
  readonly isFullyTested: boolean = false;

  readonly #children: readonly Check[];

  constructor(children: readonly Check[] = []) {
    this.#children = children;
    this.callsUserCode = children.some((child) => child.callsUserCode);
  }

  /** The checks that it is made of. */
  get children(): readonly Check[] {
    return this.#children;
  }

  /** The check that says what it is, such as a class or a literal. Most are their own. */
  get base(): Check {
    return this;
  }

  /** Whether it is a class with a secret field of its own. */
  get hasSecretField(): boolean {
    return false;
  }

  /** Like `parse`, for a cell of a row, which is usually text. */
  parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output> {
    const json = this.cellTypes.includes("json") ? jsonIn(cell) : undefined;
    return this.parse(json ?? cell, context, target);
  }

  /** What to give `JSON.stringify` for a stored value. One of another type is left alone. */
  encode(value: unknown, _context: EncodeContext): unknown {
    return value;
  }

  /** How the JSON on one side of the schema compares to the stored value, for limits. */
  jsonForm(_side: Side): "same" | "with repeats" | "other" {
    return "same";
  }

  /** What `help` says of it. */
  describe(): string {
    return this.expected;
  }

  /** The checks that a value may meet, behind any wrappers. */
  alternatives(_seen?: Set<Check>): Check<Output>[] {
    return [this];
  }

  /** For speed: a quick test that `parse` would return the value unchanged. It may miss some. */
  isValidAsIs(_value: unknown): boolean {
    return false;
  }

  /** For speed: the code of `isValidAsIs`, as an expression on the variable `x`. */
  emitTest(_x: string, _emitter: Emitter): string {
    return "false";
  }

  /** For speed: the code of `parse`, which replaces the value of `x` and can use `$context`. */
  emitParse(x: string, emitter: Emitter, target: Target): Lines {
    return [emitter.call(this, x, target)];
  }
}

/** Alternatives in words: `a, b or c`. */
export function either(words: readonly string[]): string {
  const distinct = [...new Set(words)];
  const others = distinct.slice(0, -1).join(", ");
  return cut((others && `${others} or `) + distinct.at(-1), 300);
}
