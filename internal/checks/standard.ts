// Standard Schema, both ways: ours for other libraries, and theirs as checks.

import { ValueError } from "../errors.ts";
import { misuse } from "../values/repr.ts";
import { always, type Check, never } from "./check.ts";
import { issuesOf } from "./faults.ts";
import { toJsonSchema } from "./json_schema.ts";
import { issuesOfDepth, orTooDeep, Reading, REFUSED } from "./reading.ts";
import type { Described, StandardSchema } from "./standard_types.ts";

const CHECK = Symbol("check");

/** A check's face as a Standard Schema, from which `checkOf` gets it back. */
export function standard<T>(check: Check): Described<unknown, T>["~standard"] {
  return Object.freeze({
    version: 1,
    vendor: "@mastery/structure",
    validate(input: unknown) {
      const reading = new Reading();
      try {
        const value = check.read(input, reading, false) as T;
        if (value !== REFUSED) return { value };
      } catch (error) {
        return { issues: issuesOfDepth(orTooDeep(error)) };
      }
      return { issues: issuesOf(reading, check) };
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
    throw misuse(action, "a Standard Schema, such as is.any()", schema);
  }
  const props = schema["~standard"];
  return (props as { [CHECK]?: Check })[CHECK] ?? foreign(props);
}

function foreign(schema: StandardSchema["~standard"]): Check {
  function read(value: unknown, reading: Reading): unknown {
    const outer = reading.goOut();
    try {
      return takeVerdict(schema.validate(value), reading);
    } catch (error) {
      return reading.threw(error);
    } finally {
      reading.comeBack(outer);
    }
  }
  const wanted = `checked by ${schema.vendor}`;
  return {
    kind: "foreign",
    wanted,
    schema,
    takes: always,
    passes: never,
    read,
  };
}

function takeVerdict(
  result: ReturnType<StandardSchema["~standard"]["validate"]>,
  reading: Reading,
): unknown {
  if ("then" in result) {
    // Nobody will wait for it, so its failure must not end the process.
    result.then(undefined, never);
    // Zod answers with a promise when something inside it has thrown.
    return reading.refuse(
      TypeError,
      "its check is asynchronous or threw, and a record cannot wait; " +
        "for a list of records, use is.array",
    );
  }
  if (!result.issues) return result.value;
  if (result.issues.length === 0) {
    reading.refuse(ValueError, "its check refused it");
  }
  return reading.refuseAll(ValueError, result.issues);
}
