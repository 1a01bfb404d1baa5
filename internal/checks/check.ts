// What every kind of check must provide. The kinds are in `kinds/`.

import { cut } from "../errors.ts";
import { INVALID, ParseContext, type Parsed, type Target } from "./context.ts";
import type { Emitter, Lines } from "./emitter.ts";
import type { JsonSchema, SchemaBuilder, Side } from "./json_schema.ts";

/** What a check reads from a cell of a row. */
export type CellType =
  /** Any text, in which spaces count. */
  | "text"
  /** One value that is spelt in text, such as a number. */
  | "scalar"
  /** Items, which a repeated name or JSON text fills. */
  | "list"
  /** An object or an array, as JSON text. */
  | "json"
  /** The cell as it is: nothing is known of what the check accepts. */
  | "opaque"
  | "null"
  | "undefined";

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

/** One kind of check. `Output` is the type of the values that it stores. */
export abstract class Check<Output = unknown> {
  /** What it accepts, to complete "expected …". */
  abstract readonly expected: string;
  /** The checks that it is made of. */
  abstract readonly children: readonly Check[];
  abstract readonly cellTypes: readonly CellType[];
  /** False if `JSON.stringify` alone writes its values correctly. */
  abstract readonly needsEncoding: boolean;

  /** Whether a value has the right type, valid or not. A union tries only those. */
  abstract matchesType(value: unknown): boolean;

  /** A quick test that `parse` would return the value unchanged. It may miss some. */
  abstract isValidAsIs(value: unknown): boolean;

  /** The code of `isValidAsIs`, as an expression on a variable. */
  abstract emitTest(variable: string, emitter: Emitter): string;

  /** Returns the value to store, or adds issues and returns INVALID. */
  abstract parse(
    value: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output>;

  /** Like `parse`, for a cell of a row, which is usually text. */
  abstract parseCell(
    cell: unknown,
    context: ParseContext,
    target: Target,
  ): Parsed<Output>;

  /** What to give `JSON.stringify` for a stored value. One of another type is left alone. */
  abstract encode(value: unknown, context: EncodeContext): unknown;

  abstract jsonSchema(builder: SchemaBuilder): JsonSchema;

  /** What `help` says of it. */
  abstract describe(): string;

  /**
   * The code of `parse`, as statements that replace a variable's value. They can use
   * `$context`. A kind writes its own only to be faster than this call.
   */
  emitParse(variable: string, emitter: Emitter, target: Target): Lines {
    return [emitter.call(this, variable, target)];
  }

  /** The checks that a value may meet, behind any wrappers. */
  alternatives(_seen?: Set<Check>): Check<Output>[] {
    return [this];
  }

  /** How the JSON on one side of the schema compares to the stored value, for limits. */
  jsonForm(_side: Side): "same" | "with repeats" | "other" {
    return "same";
  }

  /** Whether every valid value passes `emitTest`, so that no other needs fast code. */
  get isFullyTested(): boolean {
    return false;
  }

  /** Whether `is.optional` made it, so that its field may be left out. */
  get isOptional(): boolean {
    return false;
  }

  /** Whether it may run the user's code, which may not be ready at definition time. */
  get callsUserCode(): boolean {
    return this.children.some((child) => child.callsUserCode);
  }

  /** Whether `expected` has values in it, any of which a secret may be. */
  get listsValues(): boolean {
    return false;
  }

  /** The check that says what it is, such as a class or a literal. Most are their own. */
  get base(): Check {
    return this;
  }

  /** Whether it is a record class, whose `children` are the checks of its fields. */
  get isRecord(): boolean {
    return false;
  }

  /** Whether it is a class with a secret field of its own. */
  get hasSecretField(): boolean {
    return false;
  }
}

/** A check that hands its whole value to one of its children. */
export abstract class WrapperCheck<Output = unknown> extends Check<Output> {
  get expected(): string {
    return either(this.alternatives().map(({ expected }) => expected));
  }

  get cellTypes(): CellType[] {
    return this.alternatives().flatMap(({ cellTypes }) => cellTypes);
  }

  override alternatives(
    seen: Set<Check> = new Set<Check>([this]),
  ): Check<Output>[] {
    const found = this.children.flatMap((child) =>
      seen.has(child) ? [] : child.alternatives(seen.add(child))
    );
    // A wrapper stores what its children store.
    return found as Check<Output>[];
  }

  describe(): string {
    return this.expected;
  }
}

/** A check that parses in its own way, and is like its inner check in all else. */
export abstract class DerivedCheck<Output = unknown> extends Check<Output> {
  readonly inner: Check<Output>;
  readonly children: readonly Check[];

  constructor(inner: Check<Output>) {
    super();
    this.inner = inner;
    this.children = [inner];
  }

  override get base(): Check {
    return this.inner.base;
  }

  get expected(): string {
    return this.inner.expected;
  }

  get cellTypes(): readonly CellType[] {
    return this.inner.cellTypes;
  }

  get needsEncoding(): boolean {
    return this.inner.needsEncoding;
  }

  override get isOptional(): boolean {
    return this.inner.isOptional;
  }

  matchesType(value: unknown): boolean {
    return this.inner.matchesType(value);
  }

  encode(value: unknown, context: EncodeContext): unknown {
    return this.inner.encode(value, context);
  }

  jsonSchema(builder: SchemaBuilder): JsonSchema {
    return this.inner.jsonSchema(builder);
  }

  describe(): string {
    return this.inner.describe();
  }
}

/** One field of a record class. */
export interface FieldInfo {
  readonly name: string;
  /** Its name in JSON: its alias, if it has one. */
  readonly key: string;
  readonly check: Check;
  /** False for `is.any`, and for a field without a check. */
  readonly isChecked: boolean;
  /** Whether it has a `default` or a `factory`. */
  readonly hasDefault: boolean;
  readonly default: unknown;
  readonly factory: (() => unknown) | undefined;
  readonly isSecret: boolean;
  readonly doc: string | undefined;
}

/** Alternatives in words: `a, b or c`. */
export function either(words: readonly string[]): string {
  const distinct = [...new Set(words)];
  const others = distinct.slice(0, -1).join(", ");
  return cut((others && `${others} or `) + distinct.at(-1), 300);
}

/** Whether data may lack a field's key. JSON has no other way to say `undefined`. */
export function acceptsMissing({ check, isChecked }: FieldInfo): boolean {
  return isChecked &&
    check.parse(undefined, new ParseContext(), "mutable") !== INVALID;
}

/** An `is.lazy` may make new checks without end. */
const MAX_CHECKS = 10_000;

/** Whether a check, or any that `partsOf` leads to, passes a test. If in doubt, one does. */
function someInside<Root>(
  root: Root | Check,
  test: (check: Root | Check) => boolean,
  partsOf: (check: Root | Check) => readonly Check[],
): boolean {
  const found = new Set([root]);
  try {
    for (const check of found) {
      if (test(check) || found.size > MAX_CHECKS) return true;
      for (const part of partsOf(check)) found.add(part);
    }
  } catch {
    // A lazy check names a class that is not defined yet.
    return true;
  }
  return false;
}

/** Whether a check passes a test, or a part of it that is not in a record class. */
export function someOutsideRecords(
  root: Check,
  test: (check: Check) => boolean,
): boolean {
  return someInside<Check>(
    root,
    test,
    (check) => check.isRecord ? [] : check.children,
  );
}

/** What a message or `help` may say of a secret field's check. */
export function describeSecret(check: Check, text: string): string {
  const listsValues = someOutsideRecords(check, (part) => part.listsValues);
  return listsValues ? "a value that is not shown" : text;
}

/** A check or a class, as far as secrets go. */
export type SecretHolder = Pick<Check, "children" | "hasSecretField">;

/** Whether there is a secret field anywhere inside. */
export function holdsSecret(root: SecretHolder): boolean {
  return someInside(
    root,
    ({ hasSecretField }) => hasSecretField,
    ({ children }) => children,
  );
}
