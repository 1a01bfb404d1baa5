import { limitDepth } from "../errors.ts";
import { asKeyed, isMap, isObject, isPlain, isSet } from "../objects.ts";
import { equals } from "./equals.ts";
import { classNameOf, labelOf } from "./forms.ts";
import { hashOf } from "./hash.ts";
import { viewOf } from "./record_view.ts";
import { argumentError, formatPath } from "./repr.ts";

/** The shared instances, by hash. To be shared, they must outlast a call. */
const shared = new Map<number, WeakRef<object>[]>();

const collected = /* @__PURE__ */ new FinalizationRegistry((hash: number) => {
  const alive = shared.get(hash)?.filter((ref) => ref.deref());
  if (alive?.length) shared.set(hash, alive);
  else shared.delete(hash);
});

function canChange(value: object): boolean {
  const view = viewOf(value);
  if (view) return !view.isFrozen;
  if (Array.isArray(value) || isPlain(value)) return !Object.isFrozen(value);
  return isSet(value) || isMap(value) || ArrayBuffer.isView(value);
}

function keysToVisit(value: object): Iterable<string | number> {
  if (Array.isArray(value)) return value.keys();
  return viewOf(value)?.names ?? (isPlain(value) ? Object.keys(value) : []);
}

/** Throws for a record whose contents could change once it is shared. */
function requireFixed(record: object): void {
  const seen = new Set<object>(), path: unknown[] = [];
  function visit(value: unknown, shown: number): void {
    if (!isObject(value) || seen.has(value)) return;
    seen.add(value);
    limitDepth(path.length + 1, "intern a record");
    const view = viewOf(value);
    if (canChange(value)) {
      throw new TypeError(
        `Cannot intern ${classNameOf(record)}${
          formatPath(path.slice(0, shown))
        }: ` +
          `this ${labelOf(value) ?? classNameOf(value)} is not frozen`,
      );
    }
    for (const key of keysToVisit(value)) {
      path.push(key);
      // The keys inside a secret are part of it.
      const isSecret = view?.secrets.includes(String(key));
      visit(
        asKeyed(value)[key],
        isSecret ? Math.min(shown, path.length) : shown,
      );
      path.pop();
    }
  }
  visit(record, Infinity);
}

/**
 * The one shared instance among equal frozen records, so that `===`, `Set`,
 * `Map` and `Map.groupBy` go by value. It keeps no record alive.
 *
 * @example
 * ```ts
 * import { intern, namedtuple } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const Cell = namedtuple("Cell", "row column");
 * const visited = new Set([new Cell(1, 2), new Cell(1, 2)].map(intern));
 * assertEquals(visited.size, 1);
 * ```
 *
 * @typeParam T The record's class.
 * @param record A frozen record.
 * @returns An equal record that was interned before, or else this one.
 * @throws {TypeError} If the record is not frozen, or holds an unfrozen record, array
 * or plain object, a Set, a Map or a typed array.
 */
export function intern<T extends object>(record: T): T {
  const view = viewOf(record);
  if (!view) throw argumentError("intern a value", "a record", record);
  if (!view.isFrozen || view.valuesOf.value(record).some(isObject)) {
    requireFixed(record);
  }
  const hash = hashOf(record, new Map(), 1);
  const twins = shared.get(hash) ?? [];
  for (const ref of twins) {
    const twin = ref.deref();
    if (equals(twin, record)) return twin as T;
  }
  shared.set(hash, [...twins, new WeakRef(record)]);
  collected.register(record, hash);
  return record;
}
