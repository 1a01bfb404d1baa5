// Structure gets no word when a constructor ends. Where one may end with its
// fields wrong, the record itself keeps watch.

import { ParseContext } from "../../checks/context.ts";
import { isKeywords } from "../../inspect/keywords.ts";
import type { Verbs } from "../interpreter.ts";
import type { ClassInfo } from "../class_info.ts";
import { PARSED, type Step, throwIfIssues } from "../steps.ts";
import { freezerOf } from "../storage.ts";

/**
 * Until `_init` has come, each field is checked whenever it is read. The result
 * stores the finished values.
 */
export function awaitInit(
  info: ClassInfo,
  steps: readonly Step[],
  { store }: Verbs,
  record: object,
  passed: unknown[],
): (values: unknown[]) => void {
  const { names, sources } = info;
  // A class field could not be defined on a frozen record.
  const freezesNow = info.isFrozen &&
    sources.every(({ classFields }) => !classFields.length);
  let finished: unknown[] | undefined;
  names.forEach((name, at) =>
    Object.defineProperty(record, name, {
      get(): unknown {
        if (finished) return finished[at];
        if (!(at in passed)) {
          throw new TypeError(
            `Cannot read ${info.name}.${name}: its constructor has not called this._init`,
          );
        }
        const context = new ParseContext(),
          value = steps[at]!.read(passed[at], context);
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
    })
  );
  if (freezesNow) freezerOf(info)(record);
  return (values) => {
    finished = values;
    if (freezesNow) return;
    for (const name of names) {
      Object.defineProperty(record, name, { value: undefined, writable: true });
    }
    store.call(record, PARSED, ...values);
  };
}

/**
 * A constructor that assigns its parameters would store `kw(…)` as a value. If the
 * newest keywords fit the class, a stand-in for the record refuses that.
 */
export function refuseKeywords(
  info: ClassInfo,
  record: object,
  keywords: object = {},
): object | void {
  if (!Object.keys(keywords).some((key) => info.positions.has(key))) return;
  return new Proxy(record, {
    defineProperty(_, key, property): boolean {
      if (!isKeywords(property.value)) {
        return Reflect.defineProperty(record, key, property);
      }
      throw new TypeError(
        `Cannot create ${info.name}: its constructor cannot see into kw(); use call(${info.name}, kw(…))`,
      );
    },
  });
}
