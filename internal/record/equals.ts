import { limitDepth } from "../errors.ts";
import { isObject, isPlain, isTypedArray } from "../values.ts";
import { shapeOf } from "./identity.ts";

function isSame(a: unknown, b: unknown): boolean {
  return a === b || a !== a && b !== b;
}

function kindOf(value: object): unknown {
  return Object.getPrototypeOf(value) ?? Object.prototype;
}

/** What is compared, in order; `undefined` where order or contents do not count. */
function partsOf(value: object): ArrayLike<unknown> | undefined {
  if (Array.isArray(value)) return value;
  const shape = shapeOf(value);
  if (shape !== undefined) return shape.valuesOf(value);
  if (isPlain(value)) {
    return Object.keys(value).sort().flatMap((key) => [key, value[key]]);
  }
  if (value instanceof Date) return [value.getTime()];
  if (isTypedArray(value)) return value;
}

/** Text that equal values share, and most unequal ones do not. */
function fingerprint(value: unknown, levels = 3): string {
  if (!isObject(value)) return typeof value === "function" ? "" : String(value);
  if (levels === 0) return "";
  const parts = partsOf(value) ?? [];
  return Array.prototype.slice.call(parts, 0, 16)
    .map((part) => fingerprint(part, levels - 1)).join();
}

/**
 * Two objects count as equal from the moment that their comparison starts, which
 * ends cycles and spares shared parts a second visit. Those assumptions are kept
 * as a union-find forest.
 */
class Comparison {
  readonly #links = new Map<object, object>();
  readonly #sizes = new Map<object, number>();
  /** The links in order, so that those of a failed attempt can be undone. */
  readonly #trail: object[] = [];

  compare(a: unknown, b: unknown, depth: number): boolean {
    if (isSame(a, b)) return true;
    if (!isObject(a) || !isObject(b) || kindOf(a) !== kindOf(b)) return false;
    if (!this.#join(a, b)) return true;
    limitDepth(depth, "compare values");
    const ours = partsOf(a), theirs = partsOf(b);
    if (ours === undefined || theirs === undefined) {
      return (a instanceof Set || a instanceof Map) &&
        this.#compareUnordered(a, b as typeof a, depth);
    }
    if (ours.length !== theirs.length) return false;
    for (let at = 0; at < ours.length; at++) {
      if (!this.compare(ours[at], theirs[at], depth + 1)) return false;
    }
    return true;
  }

  /** Pairs off the entries of two Sets or Maps. */
  #compareUnordered(a: Unordered, b: Unordered, depth: number): boolean {
    if (a.size !== b.size) return false;
    const unpaired = new Map<unknown, Set<[unknown, unknown]>>();
    for (const entry of b.entries()) {
      const mark = markOf(entry[0]);
      unpaired.set(mark, (unpaired.get(mark) ?? new Set()).add(entry));
    }
    pairing: for (const [key, value] of a.entries()) {
      const candidates = unpaired.get(markOf(key)) ?? new Set<never>();
      for (const entry of candidates) {
        const before = this.#trail.length;
        if (
          this.compare(key, entry[0], depth + 1) &&
          this.compare(value, entry[1], depth + 1)
        ) {
          candidates.delete(entry);
          continue pairing;
        }
        for (const root of this.#trail.splice(before)) this.#links.delete(root);
      }
      return false;
    }
    return true;
  }

  /** Assumes that two objects are equal; returns whether that is news. */
  #join(a: object, b: object): boolean {
    const x = this.#root(a), y = this.#root(b);
    if (x === y) return false;
    const sizeX = this.#sizes.get(x) ?? 1, sizeY = this.#sizes.get(y) ?? 1;
    const [small, large] = sizeX < sizeY ? [x, y] : [y, x];
    this.#links.set(small, large);
    this.#sizes.set(large, sizeX + sizeY);
    this.#trail.push(small);
    return true;
  }

  #root(value: object): object {
    const parent = this.#links.get(value);
    return parent === undefined ? value : this.#root(parent);
  }
}

type Unordered = Set<unknown> | Map<unknown, unknown>;

/** What a key has in common with every key that equals it. */
function markOf(key: unknown): unknown {
  const hasContents = isObject(key) &&
    (key instanceof Set || key instanceof Map || partsOf(key) !== undefined);
  return hasContents ? fingerprint(key) : key;
}

/**
 * Whether two records are of the same class and hold equal values. It looks into
 * records, arrays, plain objects, Dates, Maps, Sets and typed arrays; any other
 * object equals only itself. NaN equals NaN, and 0 equals -0.
 *
 * @example
 * ```ts
 * import { equals, Stock } from "@mastery/structure";
 * import { assert } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assert(equals(s, new Stock("GOOG", 100, 490.1)));
 * assert(!equals(s, new Stock("GOOG", 50, 490.1)));
 * assert(!equals(s, { ...s }));
 * ```
 *
 * @throws {ValueError} If the values nest more than 1,000 levels deep.
 */
export function equals(a: unknown, b: unknown): boolean {
  const shape = shapeOf(a);
  if (shape === undefined || shape !== shapeOf(b)) {
    return new Comparison().compare(a, b, 1);
  }
  // Most records hold no objects, and need none of the bookkeeping.
  const ours = shape.valuesOf(a!), theirs = shape.valuesOf(b!);
  for (let at = 0; at < ours.length; at++) {
    if (isSame(ours[at], theirs[at])) continue;
    return isObject(ours[at]) && new Comparison().compare(a, b, 1);
  }
  return true;
}
