import { limitDepth } from "../errors.ts";
import {
  isDate,
  isNumeric,
  isObject,
  isTypedArray,
  tagOf,
} from "../objects.ts";
import { equals } from "./equals.ts";
import { classNameOf, labelOf } from "./forms.ts";
import { hasEquals, isSame, isSameClass } from "./parts.ts";
import { inheritedView, type RecordView, viewOf } from "./record_view.ts";
import { ReentryLock } from "./reentry.ts";
import { formatPath } from "./repr.ts";

const compareLock = /* @__PURE__ */ new ReentryLock();

type Order = -1 | 0 | 1;

/** Two values that have no order, and the keys that lead to them, last first. */
interface Unorderable {
  readonly pair: readonly unknown[];
  readonly path: unknown[];
}

/** The pairs that are being compared, or were equal. Neither needs a new look. */
type Met = Map<object, Set<object>>;

/** The order of two values of one type, as `<` and `>` have it. */
function sign<T>(a: T, b: T): Order {
  if (a < b) return -1;
  return a > b ? 1 : 0;
}

/** 0 for an ordinary value, and more for those that sort last. */
function rankOf(value: unknown): number {
  if (value === undefined) return 3;
  if (value === null) return 2;
  return value !== value ? 1 : 0;
}

function order(
  a: unknown,
  b: unknown,
  depth: number,
  met?: Met,
): Order | Unorderable {
  if (isSame(a, b)) return 0;
  if (rankOf(a) || rankOf(b)) return sign(rankOf(a), rankOf(b));
  if (isObject(a) && isObject(b)) {
    const view = viewOf(a);
    if (view ? view === inheritedView(b) : isSameClass(a, b)) {
      return orderObjects(a, b, view, depth, met);
    }
  } else if (typeof a === typeof b) {
    if (typeof a !== "function" && typeof a !== "symbol") return sign(a, b);
  } else if (isNumeric(a) && isNumeric(b)) {
    // 1 and 1n are not equal, so one has to come first.
    return sign(a, b) || sign(typeof b, typeof a);
  }
  return { pair: [a, b], path: [] };
}

function orderObjects(
  a: object,
  b: object,
  view: RecordView | undefined,
  depth: number,
  met?: Met,
): Order | Unorderable {
  if (!view && !Array.isArray(a) && !isTypedArray(a)) {
    if (isDate(a)) return order(+a, +b, depth);
    if (equals(a, b)) return 0;
    if (tagOf(a) === "URL") return sign(String(a), String(b));
    return sign(compareLock.run(a, () => ownOrder(a, b)), 0) ||
      { pair: [a, b], path: [] };
  }
  limitDepth(depth, "compare values");
  // Most values are shallow, and need none of the bookkeeping.
  if (depth > 1) met ??= new Map();
  if (met?.get(a)?.has(b)) return 0;
  met?.set(a, (met.get(a) ?? new Set()).add(b));
  const ours = view?.valuesOf.value(a) ?? a as unknown[];
  const theirs = view?.valuesOf.value(b) ?? b as unknown[];
  for (let at = 0; at < ours.length && at < theirs.length; at++) {
    const result = order(ours[at], theirs[at], depth + 1, met);
    if (isObject(result)) result.path.push(view?.names[at] ?? at);
    if (result !== 0) return result;
  }
  return sign(ours.length, theirs.length);
}

/** What a class says of the order of two unequal instances, if anything. */
function ownOrder(a: object, b: object): unknown {
  const { constructor: Class, comparedTo, compareTo } =
    Object.getPrototypeOf(a) ?? {};
  if (typeof Class?.compare === "function") return Class.compare(a, b);
  const method = comparedTo ?? compareTo;
  // Without `equals`, two objects in the same place would be neither equal nor ordered.
  return hasEquals(a) && typeof method === "function"
    ? method.call(a, b)
    : undefined;
}

/**
 * Orders two values, for `sort`. Records of one class go field by field and
 * arrays item by item. Numbers, bigints, strings, booleans and Dates go as `<`
 * does, and URLs by their text. An object's class may have a static `compare`, or
 * `equals` with `comparedTo` or `compareTo`. NaN, `null` and
 * `undefined` come last, in that order. It is 0 just where `equals` is true.
 *
 * @example
 * ```ts
 * import { compare, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const stocks = [new Stock("AA", 10, 1), new Stock("AA", 9, 1)];
 * assertEquals(stocks.sort(compare).map((s) => s.shares), [9, 10]);
 * ```
 *
 * @param a The first value.
 * @param b The second value.
 * @returns -1 if `a` comes first, 1 if `b` does, and 0 if they are equal.
 * @throws {TypeError} If the first parts that differ have no order.
 */
export function compare(a: unknown, b: unknown): -1 | 0 | 1 {
  const result = order(a, b, 1);
  if (!isObject(result)) return result;
  const { pair, path } = result;
  const names = pair.map((value) => labelOf(value) ?? classNameOf(value));
  throw new TypeError(
    `Cannot compare ${
      path.length > 0 ? classNameOf(a) + formatPath(path.reverse()) : "values"
    }: ` +
      `there is no order between ${names.join(" and ")}`,
  );
}
