// Standard Schema, both ways: our checks for other libraries, and theirs as checks.

import { entryOf } from "../objects.ts";
import { argumentError } from "../values/repr.ts";
import type { Check } from "./check.ts";
import {
  acquireContext,
  INVALID,
  issuesOfDepth,
  ParseContext,
  releaseContext,
} from "./context.ts";
import { Emitter } from "./emitter.ts";
import { ForeignCheck } from "./foreign/foreign.ts";
import { formatIssues } from "./issues.ts";
import {
  type JsonSchema,
  SchemaBuilder,
  type SchemaOptions,
  type Side,
} from "./json_schema.ts";
import { callInProgress, OwnValidateCheck } from "./kinds/own_validate.ts";
import { orTooDeep } from "./too_deep.ts";
import type {
  Described,
  OutputOf,
  SchemaResult,
  StandardSchema,
} from "./types.ts";

/** The key under which a `~standard` of ours holds its check and its `validate`. */
const CHECK = Symbol("check");

/** A check that is made for one call is not worth generating code for. */
const CALLS_BEFORE_GENERATING = 16;

type Validate<Output> = (input: unknown) => SchemaResult<Output>;

function invalidResult(
  context: ParseContext,
  check: Check,
): SchemaResult<never> {
  return { issues: formatIssues(context, check) };
}

export function generateValidate<Output>(
  check: Check<Output>,
): Validate<Output> | undefined {
  const emitter = new Emitter();
  return emitter.run(() => [
    "return (value) => {",
    [
      "const $context = $acquireContext();",
      ...emitter.testOrParse(check, "value", "caller"),
      "if (value === $INVALID) return $invalidResult($context, $check);",
      "$releaseContext($context);",
      "return { value };",
    ],
    "};",
  ], { acquireContext, check, invalidResult, releaseContext });
}

/** The `~standard` property for a check. */
export function standardOf<Input, Output>(
  check: Check<Output>,
): Described<Input, Output>["~standard"] {
  let generated: Validate<Output> | undefined, calls = 0;
  // The `try` is here, since V8 does not optimise `new` inside one in generated code.
  function validate(input: unknown): SchemaResult<Output> {
    try {
      const call = callInProgress(check);
      if (generated && !call) return generated(input);
      if (++calls === CALLS_BEFORE_GENERATING) {
        generated = generateValidate(check);
      }
      const context = new ParseContext(call?.options);
      const value = check.parse(input, context, call?.target ?? "caller");
      return value === INVALID ? invalidResult(context, check) : { value };
    } catch (error) {
      return { issues: issuesOfDepth(orTooDeep(error)) };
    }
  }
  const converterOf = (side: Side) => (options: SchemaOptions): JsonSchema => {
    const builder = new SchemaBuilder(side, options, check.expected);
    return builder.finish(check.jsonSchema(builder));
  };
  return Object.freeze({
    version: 1,
    vendor: "@mastery/structure",
    validate,
    jsonSchema: { input: converterOf("input"), output: converterOf("output") },
    [CHECK]: { check, validate },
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

/** One check for each schema that is not ours, since conversions are noted by check. */
const foreignChecks = new WeakMap<StandardSchema, Check>();

/** The check that a schema stands for. */
export function checkOf<Schema>(
  value: Schema,
  action: string,
): Check<OutputOf<Schema>> {
  const schema = requireSchema(value, action), standard = schema["~standard"];
  const ours = Reflect.get(standard, CHECK);
  if (ours?.validate === standard.validate) return ours.check;
  return entryOf(
    foreignChecks,
    schema,
    () =>
      ours
        ? new OwnValidateCheck(ours.check, schema)
        : new ForeignCheck(schema),
  ) as Check<OutputOf<Schema>>;
}
