// Checks: the few that are built in, and one way to run any Standard Schema.

import { ValueError } from "../errors.ts";
import { isObject } from "../values.ts";
import { type Fault, mismatch, toIssue } from "./faults.ts";
import { brief } from "./repr.ts";
import type { SchemaResult, StandardSchema } from "./standard_schema.ts";

/** Returns the value to store, or else adds to `faults`. */
export type Judge = (value: unknown, faults: Fault[]) => unknown;

/** A check, in the form that the engine runs. */
export interface Rule {
  /** What it accepts, in words. */
  readonly wanted: string;
  readonly judge: Judge;
  /** A quick test that a value would be stored as it is. It may miss some. */
  readonly passes: (value: unknown) => boolean;
  /** For a check in `is`, the `typeof` that it takes. */
  readonly type?: "string" | "number" | "boolean";
}

const RULE = Symbol("rule");

/** A rule's face as a Standard Schema, from which `ruleOf` gets it back. */
export function standard<T>(rule: Rule): StandardSchema<T>["~standard"] {
  return Object.freeze({
    version: 1,
    vendor: "@mastery/structure",
    validate(input: unknown) {
      const faults: Fault[] = [];
      const value = rule.judge(input, faults) as T;
      return faults.length > 0 ? { issues: faults.map(toIssue) } : { value };
    },
    [RULE]: rule,
  });
}

export function isSchema(value: unknown): value is StandardSchema {
  const props = (value as Partial<StandardSchema> | null)?.["~standard"];
  return props?.version === 1 && typeof props.validate === "function";
}

export function ruleOf(check: StandardSchema): Rule {
  const props = check["~standard"];
  return (props as { [RULE]?: Rule })[RULE] ?? foreignRule(props);
}

function foreignRule(props: StandardSchema["~standard"]): Rule {
  return {
    wanted: `checked by ${props.vendor}`,
    judge: (value, faults) => unwrap(props.validate(value), value, faults),
    passes: () => false,
  };
}

function unwrap(
  result: SchemaResult<unknown> | Promise<unknown>,
  received: unknown,
  faults: Fault[],
): unknown {
  if ("then" in result) {
    // Nobody will wait for it, so its failure must not end the process.
    result.then(undefined, () => {});
    const message = "its check is asynchronous, and a record cannot wait";
    return void faults.push({ Type: TypeError, message, path: [] });
  }
  if (!result.issues) return result.value;
  const note = `; the value was ${brief(received)}`;
  const issues = result.issues.length > 0
    ? result.issues
    : [{ message: "its check refused it", path: [] }];
  for (const { message, path = [] } of issues) {
    const keys = Array.from(path, (step) => isObject(step) ? step.key : step);
    faults.push({ Type: ValueError, message, path: keys, note });
  }
}

function primitive<T>(
  type: NonNullable<Rule["type"]>,
  wanted: string,
  passes: Rule["passes"],
): StandardSchema<T> {
  function judge(value: unknown, faults: Fault[]): unknown {
    if (passes(value)) return value;
    // deno-lint-ignore valid-typeof
    const Type = typeof value === type ? ValueError : TypeError;
    faults.push(mismatch(Type, wanted, value));
  }
  return Object.freeze({
    "~standard": standard<T>({ wanted, judge, passes, type }),
  });
}

/** The rule of a field that has no check. */
export const ANYTHING: Rule = {
  wanted: "anything",
  judge: (value) => value,
  passes: () => true,
};

const ANY = Object.freeze({ "~standard": standard(ANYTHING) });

/**
 * The checks that need no library. A wrong type is a TypeError, and a wrong
 * value a ValueError. Each is a Standard Schema.
 *
 * @example
 * ```ts
 * import { field, is, Structure, ValueError } from "@mastery/structure";
 * import { assertThrows } from "@std/assert";
 *
 * class Age extends Structure.withFields([
 *   field("years", is.nonNegativeInteger),
 * ]) {}
 *
 * assertThrows(() => new Age(1.5), ValueError, "a non-negative integer");
 * assertThrows(() => Age.from({ years: "1" }), TypeError, "received '1'");
 * ```
 */
export const is: {
  /** Any string. */
  readonly string: StandardSchema<string>;
  /** `true` or `false`. */
  readonly boolean: StandardSchema<boolean>;
  /** A finite number. */
  readonly number: StandardSchema<number>;
  /** A safe integer: one that no other integer rounds to. */
  readonly integer: StandardSchema<number>;
  /** A finite number, 0 or more. */
  readonly nonNegativeNumber: StandardSchema<number>;
  /** A safe integer, 0 or more. */
  readonly nonNegativeInteger: StandardSchema<number>;
  /** Gives a field a type, and checks nothing. */
  any<T = unknown>(): StandardSchema<T>;
} = Object.freeze({
  string: primitive<string>("string", "a string", (x) => typeof x === "string"),
  boolean: primitive<boolean>(
    "boolean",
    "a boolean",
    (x) => typeof x === "boolean",
  ),
  number: primitive<number>(
    "number",
    "a finite number",
    (x) => Number.isFinite(x),
  ),
  integer: primitive<number>(
    "number",
    "an integer",
    (x) => Number.isSafeInteger(x),
  ),
  nonNegativeNumber: primitive<number>(
    "number",
    "a non-negative number",
    (x) => typeof x === "number" && x >= 0 && x < Infinity,
  ),
  nonNegativeInteger: primitive<number>(
    "number",
    "a non-negative integer",
    (x) => Number.isSafeInteger(x) && (x as number) >= 0,
  ),
  any: <T>() => ANY as StandardSchema<T>,
});
