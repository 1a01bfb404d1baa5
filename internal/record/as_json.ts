// `asJson`: the steps of `JSON.stringify`, ending in plain values rather than text.

import { limitDepth } from "../errors.ts";
import { asKeyed, type Keyed, nameOf, setOwn } from "../objects.ts";
import { assertOptions } from "../options.ts";
import { formatPath } from "../values/repr.ts";
import { callToJson } from "./encoding.ts";
import type { Json } from "./json_types.ts";
import { methodsOf, requireMethods } from "./methods.ts";

/** Thrown for a bigint. The keys that lead to it are added on the way up. */
class UnwritableBigInt {
  readonly path: PropertyKey[] = [];
}

/** The JSON value; `undefined` for what JSON leaves out. */
function toJsonValue(
  given: unknown,
  key: string | number,
  masks: boolean,
  depth: number,
): unknown {
  let value = given;
  if (
    Object(value) === value ||
    typeof value === "bigint" && "toJSON" in BigInt.prototype
  ) {
    value = callToJson(Object(value), String(key), masks);
    // A user's `toJSON` may return a record.
    if (masks && methodsOf(value)) value = callToJson(Object(value), "", masks);
    if (isBoxed(value)) value = value.valueOf();
  }
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      return Number.isFinite(value) ? value + 0 : null; // The sum turns -0 into 0.
    case "bigint":
      throw new UnwritableBigInt();
    case "object":
      return value && copyContainer(value, masks, depth + 1);
  }
}

function isBoxed(value: unknown): value is object {
  return value instanceof Number || value instanceof String ||
    value instanceof Boolean || value instanceof BigInt;
}

function copyContainer(
  container: object,
  masks: boolean,
  depth: number,
): unknown {
  limitDepth(depth, "convert a record to JSON");
  let key: string | number = 0;
  try {
    if (Array.isArray(container)) {
      const items = [];
      for (key = 0; key < container.length; key++) {
        items.push(toJsonValue(container[key], key, masks, depth) ?? null);
      }
      return items;
    }
    if (Object(JSON).isRawJSON?.(container)) {
      return JSON.parse(String(asKeyed(container).rawJSON));
    }
    const copy: Keyed = {};
    for (key of Object.keys(container)) {
      const value = toJsonValue(asKeyed(container)[key], key, masks, depth);
      if (value !== undefined) setOwn(copy, key, value);
    }
    return copy;
  } catch (error) {
    if (error instanceof UnwritableBigInt) error.path.unshift(key);
    throw error;
  }
}

/**
 * What `JSON.parse(JSON.stringify(record))` would return, without the text, and with
 * its static type: aliases as keys, a string for a Date or a bigint, an array for a
 * Set, and a codec's encoded type.
 *
 * @example
 * ```ts
 * import { asJson, field, is, Structure } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * class Token extends Structure.withFields({
 *   id: field(is.bigint, { alias: "token_id" }),
 *   key: field(is.string, { secret: true }),
 * }) {}
 *
 * const token = new Token({ id: 7n, key: "hunter2" });
 * assertEquals(asJson(token), { token_id: "7", key: "hunter2" });
 * assertEquals(asJson(token, { secrets: "mask" }), { token_id: "7", key: "***" });
 * ```
 *
 * @param options With `secrets: "mask"`, every secret at any depth is `"***"`.
 * @throws {TypeError} If an unchecked field holds a bigint.
 * @throws {ValueError} If a value could not be read back, or nests past 1,000 levels.
 */
export function asJson<
  T extends object,
  Secrets extends "keep" | "mask" = "keep",
>(
  record: T,
  options?: { secrets?: Secrets } | number,
): Json<T, NoInfer<Secrets>> {
  const { owner } = requireMethods(record, "convert a record to JSON");
  // `map` passes an index.
  const hasOptions = options !== undefined && typeof options !== "number";
  if (hasOptions) {
    assertOptions("convert a record to JSON", options, {
      secrets: ["keep", "mask"],
    });
  }
  try {
    return toJsonValue(
      record,
      "",
      hasOptions && options.secrets === "mask",
      0,
    ) as Json<T, Secrets>;
  } catch (error) {
    if (!(error instanceof UnwritableBigInt)) throw error;
    throw new TypeError(
      `Cannot write ${nameOf(owner)}${
        formatPath(error.path)
      }: JSON has no bigint; use is.bigint`,
    );
  }
}
