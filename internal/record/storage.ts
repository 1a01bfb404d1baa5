// How a record stores values that are valid, and keeps them so: it is frozen, or
// its fields are accessors that check each assignment.

import { INVALID, ParseContext } from "../checks/context.ts";
import type { Conversions } from "../checks/conversions.ts";
import { type Keyed, PrivateFieldStamper } from "../objects.ts";
import type { ClassInfo } from "./class_info.ts";
import type { FieldParser } from "./field_parser.ts";
import { runRulesOn, throwIfIssues } from "./rules.ts";

// V8 treats a module's own constant as a constant, but not an exported one.
const TOKEN: unique symbol = Symbol("parsed");

/**
 * As a constructor's first argument, this says that the rest need only be stored. They
 * are the record's conversions, then its values.
 */
export const PARSED: typeof TOKEN = TOKEN;

export function isParsed(firstArgument: unknown): boolean {
  return firstArgument === TOKEN;
}

const EMPTY_TOKEN: unique symbol = Symbol("empty");

/** As a constructor's argument, this says that the caller will store the fields. */
export const EMPTY: typeof EMPTY_TOKEN = EMPTY_TOKEN;

export function isEmptyToken(firstArgument: unknown): boolean {
  return firstArgument === EMPTY_TOKEN;
}

/** A value that a setter is not to parse again. */
export class ParsedValue {
  readonly value: unknown;
  /** Those of the parse that gave the value. */
  readonly conversions: Conversions;

  constructor(value: unknown, conversions: Conversions) {
    this.value = value;
    this.conversions = conversions;
  }
}

/** The value to store for an assignment. Throws if it is invalid. */
export function parseAssignment(
  info: ClassInfo,
  parser: FieldParser,
  value: unknown,
  record: Keyed,
): unknown {
  const { name } = parser.field;
  const store = parser.mayConvert ? info.conversions.value : undefined;
  if (value instanceof ParsedValue) {
    store?.assign(record, name, value.conversions);
    return value.value;
  }
  const context = new ParseContext();
  const result = parser.applyCheck(value, context);
  if (result !== INVALID && info.rules.length > 0) {
    const values = info.names.map((key) => key === name ? result : record[key]);
    runRulesOn(info, values, context);
    if (!context.issues[0]?.path) context.prefixPath(name, 0);
  }
  throwIfIssues(info, context, record);
  store?.assign(record, name, context.conversions);
  return result;
}

class PrivateFieldTest extends PrivateFieldStamper {
  #_: undefined;
}

/** A proposed rule of the language keeps `#private` members off a frozen object. */
function canAddPrivateToFrozen(): boolean {
  try {
    return Boolean(new PrivateFieldTest(Object.freeze({})));
  } catch {
    return false;
  }
}

/** A subclass adds its `#private` members after Structure has frozen the record. */
export function freezerOf(
  { names, sources }: ClassInfo,
): (record: object) => void {
  if (
    !sources.some(({ hasPrivate }) => hasPrivate) || canAddPrivateToFrozen()
  ) {
    return Object.freeze;
  }
  return (record) => {
    for (const name of names) {
      const isAccessor = Object.getOwnPropertyDescriptor(record, name)?.set;
      Object.defineProperty(record, name, {
        configurable: false,
        ...!isAccessor && { writable: false },
      });
    }
  };
}

/** An accessor has been called on a Proxy, which lacks the record's private fields. */
export function throwBehindProxy(info: ClassInfo): never {
  throw new TypeError(
    `Cannot use ${info.name} behind a Proxy, as in a reactive store: it checks ` +
      "assignments; declare it with { frozen: true } or { checkAssignment: false }",
  );
}

/** Keeps the values behind a record's accessors, where no code is generated. */
export class AccessorValues extends PrivateFieldStamper {
  readonly #values: unknown[];

  constructor(record: object, values: unknown[]) {
    super(record);
    this.#values = values;
  }

  static accessor(
    info: ClassInfo,
    parser: FieldParser,
    at: number,
  ): PropertyDescriptor {
    const valuesOf = (record: object): unknown[] =>
      #values in record ? record.#values : throwBehindProxy(info);
    return {
      enumerable: true,
      get(): unknown {
        return valuesOf(this)[at];
      },
      set(this: Keyed, value: unknown): void {
        valuesOf(this)[at] = parseAssignment(info, parser, value, this);
      },
    };
  }
}
