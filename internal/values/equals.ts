import { limitDepth } from "../errors.ts";
import { isMap, isObject, isSet } from "../objects.ts";
import { hashOf } from "./hash.ts";
import { viewOf } from "./record_view.ts";
import { hasEquals, isSame, isSameClass, partsOf } from "./parts.ts";
import { ReentryLock } from "./reentry.ts";

const equalsLock = /* @__PURE__ */ new ReentryLock();

type Unordered = Set<unknown> | Map<unknown, unknown>;
type Entry = [key: unknown, value: unknown];

/**
 * Two objects count as equal from the moment that their comparison starts, which
 * ends cycles and spares shared parts a second visit. Those assumptions are kept
 * as a union-find forest.
 */
export class Comparison {
  readonly #links = new Map<object, object>();
  readonly #sizes = new Map<object, number>();
  /** The links in order, so that those of a failed attempt can be undone. */
  readonly #trail: object[] = [];
  readonly #hashes = new Map<object, number>();

  /** `equals`. Parts that an earlier call has found equal are not visited again. */
  equals(a: unknown, b: unknown): boolean {
    const before = this.#trail.length;
    if (this.compare(a, b, 1)) return true;
    this.#undo(before);
    return false;
  }

  /** Takes back the assumptions of a failed attempt. */
  #undo(before: number): void {
    for (const root of this.#trail.splice(before)) this.#links.delete(root);
  }

  compare(a: unknown, b: unknown, depth: number): boolean {
    if (isSame(a, b)) return true;
    if (!isObject(a) || !isObject(b) || !isSameClass(a, b)) return false;
    if (!this.#join(a, b)) return true;
    limitDepth(depth, "compare values");
    const ours = partsOf(a), theirs = partsOf(b);
    if (ours === undefined || theirs === undefined) {
      return isSet(a) || isMap(a)
        ? this.#compareUnordered(a, b as Unordered, depth)
        : hasEquals(a) && equalsLock.run(a, () => a.equals(b)) === true;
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
    const hash = ([key, value]: Entry): number =>
      hashOf(key, this.#hashes, depth + 1) * 31 +
      hashOf(value, this.#hashes, depth + 1);
    const unpaired = new Map<number, Set<Entry>>();
    for (const entry of entriesBeyond(b, a)) {
      const code = hash(entry);
      unpaired.set(code, (unpaired.get(code) ?? new Set()).add(entry));
    }
    pairing: for (const [key, value] of entriesBeyond(a, b)) {
      const candidates = unpaired.get(hash([key, value])) ?? new Set<never>();
      for (const entry of candidates) {
        const before = this.#trail.length;
        if (
          this.compare(key, entry[0], depth + 1) &&
          this.compare(value, entry[1], depth + 1)
        ) {
          candidates.delete(entry);
          continue pairing;
        }
        this.#undo(before);
      }
      return false;
    }
    return true;
  }

  /** Assumes that two objects are equal; returns false if that was assumed already. */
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

/** The entries that are not the very same in both, and so need a look. */
function entriesBeyond(ours: Unordered, theirs: Unordered): Entry[] {
  return [...ours.entries()].filter(([key, value]) =>
    !theirs.has(key) || isMap(theirs) && !isSame(theirs.get(key), value)
  );
}

/**
 * Whether two records are of the same class and hold equal values. It looks into
 * records, arrays, plain objects, Dates, URLs, Maps, Sets and typed arrays, and
 * asks an object whose class has an `equals` method. Any other object equals
 * only itself. NaN equals NaN, and 0 equals -0.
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
 * @param a The first value.
 * @param b The second value.
 * @returns Whether they are equal.
 * @throws {ValueError} If the values nest more than 1,000 levels deep.
 */
export function equals(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return isSame(a, b);
  // Most records hold no objects, and need none of the bookkeeping.
  return viewOf(a)?.quickEquals.value(a, b) ??
    new Comparison().compare(a, b, 1);
}
