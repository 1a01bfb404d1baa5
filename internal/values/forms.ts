// The readable form of one value, without what it holds. Records and strings are
// written as in Python, the rest as in JavaScript.

import {
  asKeyed,
  isDate,
  isIdentifier,
  isMap,
  isPlain,
  isSet,
  isTypedArray,
  nameOf,
  tagOf,
} from "../objects.ts";
import { quote } from "./escapes.ts";
import { viewOf } from "./record_view.ts";
import { ReentryLock } from "./reentry.ts";

const toStringLock = /* @__PURE__ */ new ReentryLock();

/** How a container is written: its items, between two marks. */
export interface Form {
  readonly name: string;
  readonly open: string;
  readonly close: string;
  /** How many items it has, if a console may leave some out. */
  readonly size?: number | undefined;
  readonly items: Iterable<unknown>;
  /** An item's text, given the way to print a value. */
  show(item: never, print: (value: unknown) => string): string;
}

export const MASK = "***";

/** Any value but an object. */
export function atom(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${nameOf(value)}]`;
  return Object.is(value, -0) ? "-0" : String(value);
}

export function classNameOf(value: unknown): string {
  const maker = Object.getPrototypeOf(value)?.constructor;
  return typeof maker === "function" ? nameOf(maker) : tagOf(value);
}

/** What a message shows for an instance of an internal class, such as `kw(…)`. */
export function labelOf(value: unknown): string | undefined {
  return Object.getPrototypeOf(Object(value))?.constructor?.["~label"];
}

/** Whether a value is one of the web's lists of names and values. */
export function isWebList(
  value: unknown,
): value is Iterable<[string, unknown]> {
  return /^(Headers|URLSearchParams|FormData)$/.test(tagOf(value));
}

export function formOf(value: object, isForMessage = false): Form {
  const view = viewOf(value);
  const name = view ? nameOf(view.owner) : classNameOf(value);
  const call = (
    items: Iterable<unknown>,
    size?: number,
    show: Form["show"] = (item, print) => print(item),
  ): Form => ({ name, open: `${name}(`, close: ")", size, items, show });

  const label = isForMessage && labelOf(value);
  if (label) return { ...call([]), open: label, close: "" };
  if (view) {
    return call(
      view.names,
      undefined,
      (key: string, print) =>
        (view.showsNames ? `${key}=` : "") +
        (view.secrets.includes(key) ? MASK : print(asKeyed(value)[key])),
    );
  }
  if (Array.isArray(value)) {
    return { ...call(value, value.length), open: "[", close: "]" };
  }
  if (isSet(value)) return call(value, value.size);
  if (isTypedArray(value)) return call(value, value.length);
  if (isMap(value) || isWebList(value)) {
    return call(
      value,
      isMap(value) ? value.size : [...value].length,
      ([key, item]: unknown[], print) => `${print(key)} => ${print(item)}`,
    );
  }
  const tag = tagOf(value);
  if (isDate(value)) return call([value.toJSON() ?? NaN]);
  if (value instanceof Error || tag === "Error") {
    return call([asKeyed(value).message]);
  }
  if (/^(Number|String|Boolean|BigInt|Symbol)$/.test(tag)) {
    return call([value.valueOf()]);
  }
  if (tag === "RegExp") return { ...call([]), open: `${value}`, close: "" };
  // A URL or a Temporal value keeps its state out of sight, but can print it.
  if (tag !== "Object" && "toJSON" in value) {
    const text = toStringLock.run(value, () => String(value));
    // A `toString` that calls `repr` gives the form below.
    if (text !== undefined && !text.startsWith(`${name} {`)) {
      return call([text]);
    }
  }
  const keys = Object.keys(value);
  const pad = keys.length > 0 ? " " : "";
  return {
    name,
    open: `${isPlain(value) ? "" : `${name} `}{${pad}`,
    close: `${pad}}`,
    items: keys,
    show: (key: string, print) =>
      `${isShortName(key) ? key : print(key)}: ${print(asKeyed(value)[key])}`,
  };
}

/** Whether a key can stand without quotes. A huge one needs cutting. */
export function isShortName(key: unknown): key is string {
  return typeof key === "string" && key.length <= 200 && isIdentifier(key);
}
