// A number that equal values share, and unequal ones hardly ever do.

import { limitDepth } from "../errors.ts";
import { isMap, isObject, isSet, isTemporal } from "../objects.ts";
import { hasEquals, partsOf } from "./parts.ts";

/** Unknown outside, so that nobody can prepare values that collide. */
const SEED = /* @__PURE__ */ random();
/** The hashes of objects that equal only themselves. They must outlast a call. */
const identities = new WeakMap<object, number>();
const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function random(): number {
  return Math.random() * 2 ** 30 | 0;
}

function mix(hash: number, next: number): number {
  hash = Math.imul(hash ^ next, 0x9e3779b1);
  return hash ^ hash >>> 15;
}

function hashAtom(value: unknown): number {
  if (typeof value === "number" && value === value) {
    bits.setFloat64(0, value + 0); // The sum turns -0 into 0.
    return mix(mix(SEED, bits.getInt32(0)), bits.getInt32(4));
  }
  if (isObject(value) || typeof value === "function") {
    const identity = identities.get(value) ?? random();
    identities.set(value, identity);
    return identity;
  }
  const text = String(value);
  let hash = SEED;
  for (let at = 0; at < text.length; at++) {
    hash = mix(hash, text.charCodeAt(at));
  }
  return hash;
}

/**
 * Hashes all of a value, once for each object in `known`. Equal cycles may differ
 * in length, so a part that leads to one is left out, and its hash is negative.
 */
export function hashOf(
  value: unknown,
  known: Map<object, number>,
  depth: number,
): number {
  if (!isObject(value)) return hashAtom(value) >>> 2;
  const finished = known.get(value);
  if (finished !== undefined) return finished;
  limitDepth(depth, "compare values");
  known.set(value, -1);
  let hash = SEED, isCyclic = false;
  function add(hash: number, part: unknown): number {
    const next = hashOf(part, known, depth + 1);
    isCyclic ||= next < 0;
    return mix(hash, Math.max(next, 0));
  }
  const parts = partsOf(value);
  if (parts) {
    for (let at = 0; at < parts.length; at++) hash = add(hash, parts[at]);
  } else if (isSet(value) || isMap(value)) {
    for (const [key, item] of value.entries()) {
      hash = hash + add(add(SEED, key), item) | 0;
    }
  } else if (isTemporal(value)) {
    // One time zone has several names.
    hash = hashAtom(String(value).split("[")[0]);
  } else if (!hasEquals(value)) hash = hashAtom(value);
  hash = isCyclic ? ~(hash >>> 2) : hash >>> 2;
  known.set(value, hash);
  return hash;
}
