// Structure is not told when a constructor ends. Where one may end with invalid
// fields, the record itself detects that.

import { ParseContext } from "../../checks/context.ts";
import { isKeywords } from "../../inspect/keywords.ts";
import type { ClassInfo } from "../class_info.ts";
import type { ParsedFields } from "../interpreter.ts";
import type { Initializer } from "../methods.ts";
import { throwIfIssues } from "../rules.ts";
import { freezerOf, PARSED } from "../storage.ts";

/**
 * Makes each field an accessor that is parsed whenever it is read, until `_init` has
 * been called. Returns the function that stores the finished values.
 */
export function awaitInit(
  info: ClassInfo,
  store: Initializer,
  record: object,
  passed: unknown[],
): (parsed: ParsedFields) => void {
  const { names, sources } = info;
  // A class field could not be defined on a frozen record.
  const freezesNow = info.isFrozen &&
    sources.every(({ classFields }) => !classFields.length);
  let finished: unknown[] | undefined;
  info.parsers.forEach((parser, at) => {
    const { name } = parser.field;
    Object.defineProperty(record, name, {
      get(): unknown {
        if (finished) return finished[at];
        if (!(at in passed)) {
          throw new TypeError(
            `Cannot read ${info.name}.${name}: its constructor has not called this._init`,
          );
        }
        const context = new ParseContext(),
          value = parser.parse(passed[at], context);
        throwIfIssues(info, context);
        return value;
      },
      set(value: unknown): void {
        if (finished) {
          throw new TypeError(
            `Cannot set ${info.name}.${name}: the record is frozen`,
          );
        }
        passed[at] = value;
      },
    });
  });
  const Stamper = info.conversions.value?.Stamper;
  if (freezesNow) {
    Stamper?.set(record, undefined);
    freezerOf(info)(record);
  }
  return ([conversions, ...values]) => {
    finished = values;
    if (freezesNow) return Stamper?.set(record, conversions);
    for (const name of names) {
      Object.defineProperty(record, name, { value: undefined, writable: true });
    }
    store.call(record, PARSED, conversions, ...values);
  };
}

/**
 * A constructor that assigns its parameters would store `kw(…)` as a value. If the
 * newest keywords may be among its arguments, this makes that assignment throw.
 */
export function rejectKeywords(
  info: ClassInfo,
  record: object,
  keywords: object = {},
): object | void {
  if (!Object.keys(keywords).some((key) => info.positions.has(key))) return;
  function define(key: PropertyKey, property: PropertyDescriptor): boolean {
    if (!isKeywords(property.value)) {
      return Reflect.defineProperty(record, key, property);
    }
    throw new TypeError(
      `Cannot create ${info.name}: its constructor cannot see into kw(); use call(${info.name}, kw(…))`,
    );
  }
  if (info.sources.every(({ classFields }) => classFields.length === 0)) {
    for (const name of info.names) {
      Object.defineProperty(record, name, {
        get: () => undefined,
        set: (value) => define(name, { value, writable: true }),
      });
    }
  } else if (mayEndCall(info, keywords)) {
    // A class field, as a parameter property is, would replace those setters.
    return new Proxy(record, {
      defineProperty: (_, key, property) => define(key, property),
    });
  }
}

/** False if the keywords start at some parameter, and leave out a required one after it. */
function mayEndCall({ constructors }: ClassInfo, keywords: object): boolean {
  const parameters = constructors.at(-1)?.parameters ?? [];
  const first = parameters.findIndex(({ name }) => name in keywords);
  const given = parameters.filter(({ name }) => name in keywords);
  return given.length < Object.keys(keywords).length ||
    parameters.slice(first).every((parameter) =>
      given.includes(parameter) || parameter.default !== undefined ||
      parameter.kind === "varPositional"
    );
}
