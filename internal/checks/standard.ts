// Standard Schema, both ways: our checks for other libraries, and theirs as checks.

import { argumentError } from "../values/repr.ts";
import type { Check } from "./check.ts";
import { INVALID, issuesOfDepth, orTooDeep, ParseContext } from "./context.ts";
import { formatIssues } from "./issues.ts";
import { type JsonSchema, SchemaBuilder, type Side } from "./json_schema.ts";
import { ForeignCheck } from "./kinds/foreign.ts";
import type {
  Described,
  OutputOf,
  SchemaResult,
  StandardSchema,
} from "./types.ts";

/** The key under which a `~standard` of ours holds its check. */
const CHECK = Symbol("check");

/** The `~standard` property for a check. */
export function standardOf<Input, Output>(
  check: Check<Output>,
): Described<Input, Output>["~standard"] {
  function validate(input: unknown): SchemaResult<Output> {
    const context = new ParseContext();
    try {
      const value = check.parse(input, context, false);
      if (value !== INVALID) return { value };
    } catch (error) {
      return { issues: issuesOfDepth(orTooDeep(error)) };
    }
    return { issues: formatIssues(context, check) };
  }
  const converterOf =
    (side: Side) => (options: { target: string }): JsonSchema => {
      const builder = new SchemaBuilder(side, options?.target, check.expected);
      return builder.finish(check.jsonSchema(builder));
    };
  return Object.freeze({
    version: 1,
    vendor: "@mastery/structure",
    validate,
    jsonSchema: { input: converterOf("input"), output: converterOf("output") },
    [CHECK]: check,
  });
}

/** A check as a Standard Schema. */
export function schemaOf<Input, Output>(
  check: Check<Output>,
): Described<Input, Output> {
  return Object.freeze({ "~standard": standardOf<Input, Output>(check) });
}

export function isSchema(value: unknown): value is StandardSchema {
  const standard = Object(value)["~standard"];
  return standard?.version === 1 && typeof standard.validate === "function";
}

/** Throws unless a value is a schema. `action` completes "Cannot …". */
export function requireSchema(value: unknown, action: string): StandardSchema {
  if (isSchema(value)) return value;
  throw argumentError(action, "a Standard Schema, such as is.any()", value);
}

/** One check for each schema of another library, so that they can be compared. */
const foreignChecks = new WeakMap<StandardSchema, Check>();

/** The check that a schema stands for. */
export function checkOf<Schema>(
  value: Schema,
  action: string,
): Check<OutputOf<Schema>> {
  const schema = requireSchema(value, action);
  const known = Reflect.get(schema["~standard"], CHECK) ??
    foreignChecks.get(schema);
  const check = known ?? new ForeignCheck(schema);
  if (known === undefined) foreignChecks.set(schema, check);
  return check;
}
