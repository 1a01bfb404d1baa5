// Standard Schema, both ways: ours for other libraries, and theirs as checks.

import { ValueError } from "../errors.ts";
import { argumentError } from "../values/repr.ts";
import { always, type Check, never } from "./check.ts";
import { issuesOf } from "./issues.ts";
import { toJsonSchema } from "./json_schema.ts";
import { INVALID, issuesOfDepth, orTooDeep, ParseContext } from "./context.ts";
import type { Described, StandardSchema } from "./standard_types.ts";

const CHECK = Symbol("check");

/** A check's face as a Standard Schema, from which `checkOf` gets it back. */
export function standard<T>(check: Check): Described<unknown, T>["~standard"] {
  return Object.freeze({
    version: 1,
    vendor: "@mastery/structure",
    validate(input: unknown) {
      const context = new ParseContext();
      try {
        const value = check.read(input, context, false) as T;
        if (value !== INVALID) return { value };
      } catch (error) {
        return { issues: issuesOfDepth(orTooDeep(error)) };
      }
      return { issues: issuesOf(context, check) };
    },
    jsonSchema: {
      input: (options: { target: string }) =>
        toJsonSchema(check, "input", options),
      output: (options: { target: string }) =>
        toJsonSchema(check, "output", options),
    },
    [CHECK]: check,
  });
}

export function isSchema(value: unknown): value is StandardSchema {
  const props = (value as Partial<StandardSchema> | null)?.["~standard"];
  return props?.version === 1 && typeof props.validate === "function";
}

/** The check that a schema stands for. `action` completes "Cannot …". */
export function checkOf(schema: unknown, action: string): Check {
  if (!isSchema(schema)) {
    throw argumentError(action, "a Standard Schema, such as is.any()", schema);
  }
  const props = schema["~standard"];
  return (props as { [CHECK]?: Check })[CHECK] ?? foreign(props);
}

function foreign(schema: StandardSchema["~standard"]): Check {
  function read(value: unknown, context: ParseContext): unknown {
    const outer = context.goOut();
    try {
      return takeVerdict(schema.validate(value), context);
    } catch (error) {
      return context.addThrown(error);
    } finally {
      context.comeBack(outer);
    }
  }
  const expected = `checked by ${schema.vendor}`;
  return {
    kind: "foreign",
    expected,
    schema,
    takes: always,
    passes: never,
    read,
  };
}

function takeVerdict(
  result: ReturnType<StandardSchema["~standard"]["validate"]>,
  context: ParseContext,
): unknown {
  if ("then" in result) {
    // Nobody will wait for it, so its failure must not end the process.
    result.then(undefined, never);
    // Zod answers with a promise when something inside it has thrown.
    return context.addIssue(
      TypeError,
      "its check is asynchronous or threw, and a record cannot wait; " +
        "for a list of records, use is.array",
    );
  }
  if (!result.issues) return result.value;
  if (result.issues.length === 0) {
    context.addIssue(ValueError, "its check refused it");
  }
  return context.addIssues(ValueError, result.issues);
}
