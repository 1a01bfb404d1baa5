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

/** Thrown for a bigint or a cycle. The keys that lead to it are added on the way up. */
class Unwritable {
  readonly path: PropertyKey[] = [];
  /** For a cycle, how many of those keys lead to where it closes. */
  readonly cycleEnd: number | undefined;

  constructor(cycleEnd?: number) {
    this.cycleEnd = cycleEnd;
  }
}

/** What a value's `toJSON` gives, or else the value. */
export function callToJson(value: unknown, key: string): unknown {
  const toJSON = (value as Keyed | undefined)?.toJSON;
  return typeof toJSON === "function" ? toJSON.call(value, key) : value;
}

/** `JSON.parse(JSON.stringify(root))`, or `undefined` for what JSON leaves out. */
export function toJsonValue(root: unknown, options: JsonOptions): unknown {
  try {
    return convert(root, "", options, []);
  } catch (error) {
    if (!(error instanceof Unwritable)) throw error;
    const owner = viewOf(root)?.owner, { path, cycleEnd } = error;
    const place = (owner ? nameOf(owner) : "value") +
      formatPath(path.slice(0, cycleEnd));
    throw cycleEnd
      ? new ValueError(`Cannot write ${place}: it is cyclic`)
      : new TypeError(
        `Cannot write ${place}: JSON has no bigint; use is.bigint`,
      );
  }
}

function convert(
  given: unknown,
  key: string | number,
  options: JsonOptions,
  ancestors: unknown[],
): unknown {
  let value = given;
  if (Object(value) === value || typeof value === "bigint") {
    if (options.finished?.has(value)) return value;
    value = (options.toJson ?? callToJson)(value, String(key));
    if (isBoxed(value)) value = value.valueOf();
  }
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      return Number.isFinite(value) ? value + 0 : null; // The sum turns -0 into 0.
    case "bigint":
      throw new Unwritable();
    case "object":
      if (value === null) return value;
      enter(given, ancestors);
      value = copyContainer(value, options, ancestors);
      ancestors.pop();
      return value;
  }
}

/**
 * Where a value is among its ancestors for the second time, or else 0. Only then is it a
 * cycle, since a `toJSON` may write less of an object that it meets again.
 */
export function repeatOf(value: unknown, ancestors: unknown[]): number {
  const first = ancestors.indexOf(value);
  return first < 0 ? 0 : Math.max(ancestors.indexOf(value, first + 1), 0);
}

function enter(object: unknown, ancestors: unknown[]): void {
  const cycleEnd = repeatOf(object, ancestors);
  if (cycleEnd) throw new Unwritable(cycleEnd);
  // One level of a Map is two in JSON: an array of pairs.
  limitDepth(ancestors.push(object) / 2, "convert a value to JSON");
}

function isBoxed(value: unknown): value is object {
  return value instanceof Number || value instanceof String ||
    value instanceof Boolean || value instanceof BigInt;
}

function copyContainer(
  container: object,
  options: JsonOptions,
  ancestors: unknown[],
): unknown {
  let key: string | number = 0;
  try {
    if (Array.isArray(container)) {
      const items = [];
      for (key = 0; key < container.length; key++) {
        items.push(convert(container[key], key, options, ancestors) ?? null);
      }
      return items;
    }
    if (Object(JSON).isRawJSON?.(container)) {
      return JSON.parse(String(asKeyed(container).rawJSON));
    }
    const copy: Keyed = {};
    for (key of Object.keys(container)) {
      const value = convert(asKeyed(container)[key], key, options, ancestors);
      if (value !== undefined) setOwn(copy, key, value);
    }
    return copy;
  } catch (error) {
    if (error instanceof Unwritable) error.path.unshift(key);
    throw error;
  }
}
