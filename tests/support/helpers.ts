import { assert, assertEquals, assertThrows } from "@std/assert";
import {
  equals,
  field,
  type Issue,
  type StandardSchema,
  Structure,
} from "../../mod.ts";
import { loose } from "./loose.ts";
import { nest } from "./nest.ts";

export { loose, nest };

/** A function with exactly this text, which the compiler would have rewritten. */
export function evaluate(source: string, scope: Record<string, unknown> = {}) {
  return new Function(...Object.keys(scope), `return (${source}\n)`)(
    ...Object.values(scope),
  );
}

/** Test options that skip the test unless these permissions are granted. */
export function needs(
  ...names: ("env" | "net" | "read" | "run" | "sys" | "write")[]
) {
  return {
    ignore: names.some((name) =>
      Deno.permissions.querySync({ name }).state !== "granted"
    ),
  };
}

/** Like `assertThrows`, but the class and the message must be exactly these. */
export function assertFails<E extends Error>(
  fn: () => unknown,
  Class: new (...args: never[]) => E,
  message: string,
): E {
  const error = assertThrows(fn, Error);
  assertEquals([error.constructor, error.message], [Class, message]);
  return error as E;
}

/** The options of each mode. */
export const MODES = [{}, { checkAssignment: false }, {
  frozen: true,
}] as const;

/** A schema's issues for some data, each as `path: message`. */
export function issuesOf(schema: StandardSchema, data: unknown): string[] {
  const { issues = [] } = loose(schema["~standard"].validate(data));
  return issues.map(({ path, message }: Issue) =>
    `${path.join(".")}: ${message}`
  );
}

/** A record as it comes back from its JSON, which must be equal to it. */
export function roundTrip<T extends object>(record: T): T {
  const copy = loose(record).constructor.from(
    JSON.parse(JSON.stringify(record)),
  );
  assert(equals(copy, record), `${record} came back as ${copy}`);
  return copy;
}

export const query = (text: string) => new URLSearchParams(text);

/** A class with one field, `item`. */
export function boxOf(check: StandardSchema, mode = {}) {
  return class Box
    extends Structure.withFields([field("item", check)], mode) {};
}

/** What a check stores for a value. */
export function parseWith(check: StandardSchema, value: unknown) {
  return new (boxOf(check))(value).item;
}

/** What a check stores for a cell of a row, in a field named `cell`. */
export function cellOf(check: StandardSchema, cell: unknown, options = {}) {
  return Structure.withFields([field("cell", check)]).fromRow({ cell }, options)
    .cell;
}

/** One side of a schema's JSON Schema. */
export function schemaOf(schema: StandardSchema, side: "input" | "output") {
  return loose(schema)["~standard"].jsonSchema[side]({
    target: "draft-2020-12",
  });
}
