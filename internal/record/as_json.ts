// `asJson`.

import { enterEncoding, leaveEncoding } from "../checks/memo.ts";
import { assertOptions } from "../options.ts";
import { toJsonValue } from "../values/json.ts";
import { toMaskedJson } from "./encoding.ts";
import type { Json } from "./types/json.ts";

/**
 * What `JSON.parse(JSON.stringify(value))` would return, without the text, and with
 * its static type. A record, at any depth, has aliases as keys, a string for a bigint,
 * an array for a Set, and a codec's encoded type.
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
 * assertEquals(asJson([token], { secrets: "mask" }), [{ token_id: "7", key: "***" }]);
 * ```
 *
 * @typeParam T The type of the value.
 * @typeParam Secrets Whether secrets are kept or masked.
 * @param value A record, or any value that may hold records.
 * @param options With `secrets: "mask"`, the secrets of the records in it are `"***"`.
 * @returns Plain objects, arrays and primitives.
 * @throws {TypeError} If it meets a bigint that has no `is.bigint`.
 * @throws {ValueError} If a value could not be read back, is cyclic, or nests past 1,000 levels.
 */
export function asJson<T, Secrets extends "keep" | "mask" = "keep">(
  value: T,
  options?: { secrets?: Secrets } | number,
): Json<T, NoInfer<Secrets>> {
  // `map` passes an index.
  const hasOptions = options !== undefined && typeof options !== "number";
  if (hasOptions) {
    assertOptions("convert a value to JSON", options, {
      secrets: ["keep", "mask"],
    });
  }
  const masks = hasOptions && options.secrets === "mask";
  enterEncoding();
  try {
    return toJsonValue(value, masks ? { toJson: toMaskedJson } : {}) as Json<
      T,
      Secrets
    >;
  } finally {
    leaveEncoding();
  }
}
