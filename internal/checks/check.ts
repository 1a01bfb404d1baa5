// The description of a check. It may hold other checks, and reading, writing,
// cells and JSON Schema all go by it.

import { INVALID, ParseContext } from "./context.ts";
import type { StandardSchema } from "./standard_types.ts";

export type Read = (
  value: unknown,
  context: ParseContext,
  freeze: boolean,
) => unknown;

/** Turns a value into its JSON, or calls `refuse` if it could not come back. */
export type Write = (value: unknown, refuse: (why: string) => never) => unknown;

export interface Check {
  readonly kind:
    | "any"
    | "string"
    | "number"
    | "boolean"
    | "bigint"
    | "date"
    | "literal"
    | "array"
    | "set"
    | "dict"
    | "map"
    | "union"
    | "lazy"
    | "record"
    | "foreign";
  /** What it accepts, in words. */
  readonly expected: string;
  /** The checks that it is made of. */
  readonly parts?: readonly Check[];
  /** Whether a value is of its sort, right or wrong. A union tries only those. */
  readonly takes: (value: unknown) => boolean;
  /** A quick test that `read` would return the value as it is. It may miss some. */
  readonly passes: (value: unknown) => boolean;
  /** The value to store, or INVALID. With `freezes`, new containers are frozen. */
  readonly read: Read;
  /** None where `JSON.stringify` does the right thing alone. */
  readonly write?: Write | undefined;
  /** Whether `is.optional` made it, so that its field may be left out. */
  readonly isOptional?: boolean | undefined;
  /** A scalar's JSON Schema. */
  readonly json?: (side: Side) => object;
  /** A literal's values. */
  readonly values?: readonly unknown[];
  /** A record's fields. */
  readonly members?: readonly Member[];
  /** Another library's schema. */
  readonly schema?: StandardSchema["~standard"];
}

export type Side = "input" | "output";

/** One field of a record class. */
export interface Member {
  readonly name: string;
  /** Its name in JSON: its alias, if it has one. */
  readonly key: string;
  readonly check: Check;
  readonly hasDefault: boolean;
  readonly default: unknown;
  readonly factory: (() => unknown) | undefined;
  readonly isSecret: boolean;
  readonly doc: string | undefined;
}

export function never(): boolean {
  return false;
}

export function always(): boolean {
  return true;
}

/** The check of a field that has none. */
export const ANYTHING: Check = {
  kind: "any",
  expected: "anything",
  takes: always,
  passes: always,
  read: (value) => value,
  json: () => ({}),
};

/** The checks that a value may meet: those behind any union or `lazy`. */
export function choicesOf(check: Check): Check[] {
  const seen = new Set<Check>();
  function visit(check: Check): Check[] {
    if (seen.has(check)) return [];
    seen.add(check);
    const isChoice = check.kind !== "union" && check.kind !== "lazy";
    return isChoice ? [check] : check.parts!.flatMap(visit);
  }
  return visit(check);
}

/** Whether data may lack a check's key. JSON has no other way to say `undefined`. */
export function takesNothing(check: Check): boolean {
  return check.kind !== "any" &&
    check.read(undefined, new ParseContext(), false) !== INVALID;
}

/** A check or a class, as far as what it is made of goes. */
export type Whole = Pick<Check, "parts" | "members">;

/** Whether a check has a secret field anywhere inside it. If in doubt, it has. */
export function holdsSecret(check: Whole): boolean {
  const found = new Set([check]);
  try {
    for (const { parts = [], members = [] } of found) {
      if (found.size > 10_000 || members.some((m) => m.isSecret)) return true;
      for (const part of parts) found.add(part);
      for (const member of members) found.add(member.check);
    }
  } catch {
    // A lazy check names a class that is not defined yet.
    return true;
  }
  return false;
}
