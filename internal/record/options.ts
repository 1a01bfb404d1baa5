import { isKeyed, type Keyed } from "../objects.ts";
import { argumentError, brief } from "../values/repr.ts";

/** What an option may be: one of some values, of one type, or anything. */
type Allowed = readonly unknown[] | "boolean" | "string" | "function" | "any";

/** Refuses an options object that holds anything else. */
export function assertOptions(
  action: string,
  options: unknown,
  allowed: Record<string, Allowed>,
): void {
  if (!isKeyed(options)) {
    throw argumentError(action, "an options object", options);
  }
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(allowed, key)) {
      throw argumentError(
        action,
        `an option in ${brief(Object.keys(allowed))}`,
        key,
      );
    }
    const value = options[key], expected = allowed[key]!;
    if (value === undefined || expected === "any") continue;
    if (typeof expected !== "string") {
      if (expected.includes(value)) continue;
      throw argumentError(action, `${key} to be in ${brief(expected)}`, value);
    }
    // deno-lint-ignore valid-typeof
    if (typeof value !== expected) {
      throw argumentError(action, `${key} to be a ${expected}`, value);
    }
  }
}

/** Whether `from` or `fromRow` is to drop unknown names. `map` passes an index. */
export function ignoresUnknown(options: unknown): boolean {
  if (options === undefined || typeof options === "number") return false;
  const ignores = (options as Keyed | null)?.unknown === "ignore";
  if (!ignores || Object.keys(options!).length !== 1) {
    assertOptions("read a record", options, { unknown: ["refuse", "ignore"] });
  }
  return ignores;
}
