// Values as text. Records and strings print as in Python, the rest as in
// JavaScript.

import { limitDepth } from "../errors.ts";
import {
  isIdentifier,
  isObject,
  isPlain,
  isTypedArray,
  nameOf,
  tagOf,
} from "../values.ts";
import { type Fields, shapeOf } from "./identity.ts";

const NEEDS_ESCAPE = /[\\'"]|(?! )[\p{C}\p{Z}]/gu;
const SHORT_ESCAPES: Record<string, string> = {
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
  "\t": "\\t",
};

/** A string as Python's `repr` writes it. */
function quote(text: string): string {
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  return mark + text.replace(NEEDS_ESCAPE, (char) => {
    if (char === "'" || char === '"') return char === mark ? `\\${char}` : char;
    const code = char.codePointAt(0)!;
    const [letter, width] = code < 0x100
      ? ["x", 2]
      : code < 0x10000
      ? ["u", 4]
      : ["U", 8];
    return SHORT_ESCAPES[char] ??
      `\\${letter}${code.toString(16).padStart(width, "0")}`;
  }) + mark;
}

function atom(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return `[Function ${nameOf(value)}]`;
  return Object.is(value, -0) ? "-0" : String(value);
}

/** How a container is written: its items, each after a label, between marks. */
interface Container {
  readonly open: string;
  readonly items: Iterable<readonly [label: string, value: unknown]>;
  readonly close: string;
}

function* unlabelled(values: Iterable<unknown>): Container["items"] {
  let separator = "";
  for (const value of values) {
    yield [separator, value];
    separator = ", ";
  }
}

function* mapItems(map: Map<unknown, unknown>): Container["items"] {
  let separator = "";
  for (const [key, value] of map) {
    yield [separator, key];
    yield [" => ", value];
    separator = ", ";
  }
}

function labelled(
  object: object,
  keys: readonly string[],
  label: (key: string) => string,
): Container["items"] {
  return keys.map((key, at) => [
    (at > 0 ? ", " : "") + label(key),
    (object as Fields)[key],
  ]);
}

function describe(value: object): Container | string {
  const shape = shapeOf(value);
  if (shape !== undefined) {
    const label = (name: string): string => shape.isTuple ? `${name}=` : "";
    const items = labelled(value, shape.names, label);
    return { open: `${nameOf(shape.owner)}(`, items, close: ")" };
  }
  if (Array.isArray(value)) {
    return { open: "[", items: unlabelled(value), close: "]" };
  }
  const maker = Object.getPrototypeOf(value)?.constructor;
  const name = typeof maker === "function" ? nameOf(maker) : tagOf(value);
  if (value instanceof Map) {
    return { open: `${name}(`, items: mapItems(value), close: ")" };
  }
  if (value instanceof Set || isTypedArray(value)) {
    return { open: `${name}(`, items: unlabelled(value), close: ")" };
  }
  if (value instanceof Date) return `${name}(${atom(value.toJSON() ?? NaN)})`;
  if (value instanceof RegExp) return String(value);
  if (value instanceof Error) return `${name}(${atom(value.message)})`;
  // A URL or a Temporal value keeps its state out of sight, but can print it.
  if (tagOf(value) !== "Object" && "toJSON" in value) {
    return `${name}(${quote(String(value))})`;
  }
  const keys = Object.keys(value);
  const pad = keys.length > 0 ? " " : "";
  return {
    open: `${isPlain(value) ? "" : `${name} `}{${pad}`,
    items: labelled(
      value,
      keys,
      (key) => `${isIdentifier(key) ? key : quote(key)}: `,
    ),
    close: `${pad}}`,
  };
}

/** Writes a value, and stops soon after `room` characters. */
function print(root: unknown, room: number): string {
  const ancestors = new Set<object>();
  let text = "";
  function write(value: unknown): void {
    const form = isObject(value) ? describe(value) : atom(value);
    if (typeof form === "string") {
      text += form;
    } else if (ancestors.has(value as object)) {
      text += shapeOf(value) ? "..." : `${form.open}...${form.close}`;
    } else {
      limitDepth(ancestors.add(value as object).size, "print a value");
      text += form.open;
      for (const [label, item] of form.items) {
        if (text.length > room) break;
        text += label;
        write(item);
      }
      text += form.close;
      ancestors.delete(value as object);
    }
  }
  write(root);
  return text;
}

/**
 * A value as readable text. It is what `String` and `console.log` show for a
 * record. Strings are quoted and escaped as Python does it.
 *
 * @example
 * ```ts
 * import { repr, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(repr(s), "Stock('GOOG', 100, 490.1)");
 * assertEquals(repr([s.name, "it's\n"]), `['GOOG', "it's\\n"]`);
 * ```
 *
 * @throws {ValueError} If the value nests more than 1,000 levels deep.
 */
export function repr(value: unknown): string {
  return print(value, Infinity);
}

/** A value's `repr`, cut to fit into an error message. */
export function brief(value: unknown): string {
  const room = 80;
  const text = print(value, room);
  return text.length > room ? `${text.slice(0, room)}...` : text;
}
