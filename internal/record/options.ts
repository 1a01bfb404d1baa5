import { isKeyed, type Keyed } from "../objects.ts";
import { brief, misuse } from "../values/repr.ts";

/** What an option may be: one of some values, of one type, or anything. */
type Allowed = readonly unknown[] | "boolean" | "string" | "function" | "any";

/** Refuses an options object that holds anything else. */
export function checkOptions(
  action: string,
  options: unknown,
  allowed: Record<string, Allowed>,
): void {
  if (!isKeyed(options)) throw misuse(action, "an options object", options);
  for (const key of Object.keys(options)) {
    if (!Object.hasOwn(allowed, key)) {
      throw misuse(action, `an option in ${brief(Object.keys(allowed))}`, key);
    }
    const value = options[key], wanted = allowed[key]!;
    if (value === undefined || wanted === "any") continue;
    if (typeof wanted !== "string") {
      if (wanted.includes(value)) continue;
      throw misuse(action, `${key} to be in ${brief(wanted)}`, value);
    }
    // deno-lint-ignore valid-typeof
    if (typeof value !== wanted) {
      throw misuse(action, `${key} to be a ${wanted}`, value);
    }
  }
}

/** Whether `from` or `fromRow` is to drop unknown names. `map` passes an index. */
export function ignoresUnknown(options: unknown): boolean {
  if (options === undefined || typeof options === "number") return false;
  const ignores = (options as Keyed | null)?.unknown === "ignore";
  if (!ignores || Object.keys(options!).length !== 1) {
    checkOptions("read a record", options, { unknown: ["refuse", "ignore"] });
  }
  return ignores;
}
