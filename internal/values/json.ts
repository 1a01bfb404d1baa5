// The steps of `JSON.stringify`, ending in plain values rather than text.

import { limitDepth, ValueError } from "../errors.ts";
import { asKeyed, type Keyed, nameOf, setOwn } from "../objects.ts";
import { viewOf } from "./record_view.ts";
import { formatPath } from "./repr.ts";

export interface JsonOptions {
  /** Stands in for calling an object's `toJSON`. */
  readonly toJson?: (value: unknown, key: string) => unknown;
  /** Objects that are JSON values already, and need no copy. */
  readonly finished?: { has(value: unknown): boolean };
}

/** One conversion, and the way from its root to the value that it has reached. */
interface Walk {
  readonly options: JsonOptions;
  readonly ancestors: unknown[];
  /** The key of each ancestor. The root's is empty. */
  readonly keys: (string | number)[];
}

/** What a value's `toJSON` gives, or else the value. */
export function callToJson(value: unknown, key: string): unknown {
  const toJSON = (value as Keyed | undefined)?.toJSON;
  return typeof toJSON === "function" ? toJSON.call(value, key) : value;
}

/** `JSON.parse(JSON.stringify(root))`, or `undefined` for what JSON leaves out. */
export function toJsonValue(root: unknown, options: JsonOptions): unknown {
  return convert(root, "", { options, ancestors: [], keys: [] });
}

function convert(given: unknown, key: string | number, walk: Walk): unknown {
  let value = given;
  if (Object(value) === value || typeof value === "bigint") {
    if (walk.options.finished?.has(value)) return value;
    value = (walk.options.toJson ?? callToJson)(value, String(key));
    if (isBoxed(value)) value = value.valueOf();
  }
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      return Number.isFinite(value) ? value + 0 : null; // The sum turns -0 into 0.
    case "bigint":
      enter(given, key, walk);
      throw new TypeError(
        `Cannot write ${placeOf(walk)}: JSON has no bigint; use is.bigint`,
      );
    case "object":
      if (value === null) return value;
      enter(given, key, walk);
      value = copyContainer(value, walk);
      walk.ancestors.pop();
      walk.keys.pop();
      return value;
  }
}

/**
 * Where a value is among its ancestors for the second time, or else -1. Only then is it a
 * cycle, since a `toJSON` may write less of an object that it meets again.
 */
export function repeatOf(value: unknown, ancestors: unknown[]): number {
  const first = ancestors.indexOf(value);
  return first < 0 ? first : ancestors.indexOf(value, first + 1);
}

function enter(value: unknown, key: string | number, walk: Walk): void {
  const repeat = repeatOf(value, walk.ancestors);
  if (repeat >= 0) {
    throw new ValueError(
      `Cannot write ${placeOf(walk, repeat + 1)}: it is cyclic`,
    );
  }
  walk.ancestors.push(value);
  // One level of a Map is two in JSON: an array of pairs.
  limitDepth(walk.keys.push(key) / 2, "convert a value to JSON");
}

function placeOf({ ancestors, keys }: Walk, depth?: number): string {
  const owner = viewOf(ancestors[0])?.owner;
  return (owner ? nameOf(owner) : "value") + formatPath(keys.slice(1, depth));
}

function isBoxed(value: unknown): value is object {
  return value instanceof Number || value instanceof String ||
    value instanceof Boolean || value instanceof BigInt;
}

function copyContainer(container: object, walk: Walk): unknown {
  if (Array.isArray(container)) {
    const items = [];
    for (let at = 0; at < container.length; at++) {
      items.push(convert(container[at], at, walk) ?? null);
    }
    return items;
  }
  if (Object(JSON).isRawJSON?.(container)) {
    return JSON.parse(String(asKeyed(container).rawJSON));
  }
  const copy: Keyed = {};
  for (const key of Object.keys(container)) {
    const value = convert(asKeyed(container)[key], key, walk);
    if (value !== undefined) setOwn(copy, key, value);
  }
  return copy;
}
