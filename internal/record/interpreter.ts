// A class's methods as loops over its fields. They serve where generating code is
// forbidden, and wherever the generated code meets unusual input.

import { INVALID, ParseContext, type Parsed } from "../checks/context.ts";
import { type Conversions, ofField, withField } from "../checks/conversions.ts";
import { Lazy } from "../lazy.ts";
import { asKeyed, copyWith, type KnownProperty } from "../objects.ts";
import { viewOf } from "../values/record_view.ts";
import {
  bindArguments,
  pickValues,
  type Purpose,
  valuesInOrder,
} from "./arguments.ts";
import type { ClassInfo } from "./class_info.ts";
import { recordEncoderOf } from "./encoding.ts";
import { MISSING } from "./field_parser.ts";
import type { Interpreter } from "./methods.ts";
import { parseChange } from "./patches.ts";
import { CellParser } from "./rows/cell_parser.ts";
import { runRulesOn, throwIfIssues, throwIssues, useKeys } from "./rules.ts";
import { AccessorValues, EMPTY, freezerOf, PARSED } from "./storage.ts";

/** Makes records through a hand-written constructor. */
export interface Rebuilder {
  /** The positions of the fields that the constructor has defaults for. */
  readonly defaulted: ReadonlySet<number>;
  /** For `replace`, it also gets the old values and the changes as they came. */
  rebuild(
    values: unknown[],
    conversions: Conversions,
    context: ParseContext,
    old?: unknown[],
    changes?: unknown[],
  ): Parsed<object>;
}

/** One record, while its fields are parsed. */
interface Level {
  readonly values: unknown[];
  /** The key that the data had for each field. A row has none. */
  readonly keys?: readonly string[];
  /** What `context.enter` returned. */
  readonly before: number;
  /** The conversions of the record around it. */
  readonly outer: Conversions;
}

/** What `store` takes after PARSED. */
export type ParsedFields = [conversions: Conversions, ...values: unknown[]];

/**
 * Parses all values but those marked in `isParsed`, whose `conversions` are known, and
 * runs the rules. Throws on issues.
 */
export function parseFields(
  info: ClassInfo,
  given: readonly unknown[],
  isParsed: readonly boolean[] = [],
  conversions?: Conversions,
): ParsedFields {
  const context = new ParseContext();
  const values = info.parsers.map((parser, at) => {
    if (!isParsed[at]) return parser.parse(given[at], context);
    // The whole list would keep the conversions of every earlier copy alive.
    const { name } = parser.field, items = ofField(conversions, name);
    context.conversions = withField(context.conversions, name, items);
    return given[at];
  });
  if (context.issues.length === 0) runRulesOn(info, values, context);
  throwIfIssues(info, context);
  return [context.conversions, ...values];
}

/** `quickEquals` for two values that are not `===`. Objects and NaN need a deeper look. */
export function quickUnequal(value: unknown): false | undefined {
  return typeof value === "object" || value !== value ? undefined : false;
}

export function interpret(
  info: ClassInfo,
  rebuilder?: Rebuilder,
): Interpreter {
  const { owner, names, fields, parsers, hasInitializers } = info;
  const accessors = parsers.map((parser, at) =>
    info.hasAccessor(parser.field) && AccessorValues.accessor(info, parser, at)
  );
  const hasAccessors = accessors.some(Boolean);
  const cellParsers = new Lazy(() =>
    parsers.map((parser, at) =>
      new CellParser(parser, rebuilder?.defaulted.has(at))
    )
  );
  const jsonKeys = fields.map(({ key }) => key);
  const freeze = info.isFrozen ? freezerOf(info) : undefined;

  function fill(
    record: object,
    conversions: Conversions,
    values: unknown[],
  ): object {
    info.conversions.value?.Stamper.set(record, conversions);
    if (hasAccessors) new AccessorValues(record, values);
    for (let at = 0; at < names.length; at++) {
      const name = names[at]!, accessor = accessors[at];
      if (accessor) Object.defineProperty(record, name, accessor);
      else asKeyed(record)[name] = values[at];
    }
    freeze?.(record);
    return record;
  }

  function store(this: object, _: unknown, ...parsed: unknown[]): void {
    fill(this, parsed.shift() as Conversions, parsed);
  }

  function create(
    values: unknown[],
    conversions: Conversions,
    context: ParseContext,
    old?: unknown[],
    changes?: unknown[],
  ): Parsed<object> {
    if (rebuilder) {
      return rebuilder.rebuild(values, conversions, context, old, changes);
    }
    if (!runRulesOn(info, values, context)) return INVALID;
    return hasInitializers
      ? new owner(PARSED, conversions, ...values)
      : fill(new owner(EMPTY), conversions, values);
  }

  /** Whether a field stays MISSING, so that the constructor's default applies. */
  function isDefaultedLater(at: number, value: unknown): boolean | undefined {
    return (value === undefined || value === MISSING) &&
      rebuilder?.defaulted.has(at);
  }

  /** Goes into an object, and takes its values out. */
  function enter(
    given: unknown,
    context: ParseContext,
    tag?: KnownProperty,
  ): Level {
    const data = tag ? copyWith(Object(given), [tag]) : given;
    const before = context.enter(), inOrder = valuesInOrder(data, jsonKeys);
    const keys = inOrder ? jsonKeys : [...jsonKeys];
    const values = inOrder ?? pickValues(info, data, context, { keys });
    return { values, keys, before, outer: context.swapConversions() };
  }

  function leave(
    { values, keys, before, outer }: Level,
    context: ParseContext,
  ): Parsed<object> {
    const conversions = context.swapConversions(outer);
    if (!context.leave(before)) return INVALID;
    const record = create(values, conversions, context);
    if (record === INVALID && keys) useKeys(info, keys, context, before);
    return record;
  }

  /** Nested records recurse through here, so it has no callback and few variables. */
  function parse(
    data: unknown,
    context: ParseContext,
    tag?: KnownProperty,
  ): Parsed<object> {
    const level = enter(data, context, tag);
    for (let at = 0; at < level.values.length; at++) {
      const value = isDefaultedLater(at, level.values[at])
        ? MISSING
        : parsers[at]!.parse(level.values[at], context, level.keys?.[at]);
      level.values[at] = value;
    }
    return leave(level, context);
  }

  function applyChanges(
    record: object,
    data: unknown,
    context: ParseContext,
    purpose: Purpose = "nested changes",
  ): Parsed<object> {
    const before = context.enter(), old = valuesOf(record);
    const changes = pickValues(info, data, context, purpose);
    const outer = context.swapConversions(), values = [];
    for (let at = 0; at < changes.length; at++) {
      const parser = parsers[at]!, value = changes[at];
      if (value === MISSING) {
        info.conversions.value?.carry(record, parser.field.name, context);
        values.push(old[at]);
      } else if (isDefaultedLater(at, value)) values.push(MISSING);
      else values.push(parseChange(parser, old[at], value, context));
    }
    const conversions = context.swapConversions(outer);
    if (!context.leave(before)) return INVALID;
    return create(values, conversions, context, old, changes);
  }

  function replace(record: object, data: unknown): object {
    const context = new ParseContext();
    const copy = applyChanges(record, data, context, "changes");
    return copy === INVALID ? throwIssues(info, context, record) : copy;
  }

  function valuesOf(record: object): unknown[] {
    return names.map((name) => asKeyed(record)[name]);
  }

  return {
    init(...args) {
      store.call(this, PARSED, ...parseFields(info, bindArguments(info, args)));
    },
    initFromObject: (data) => data,
    store,
    addEmptyFields() {
      for (const name of names) asKeyed(this)[name] = undefined;
    },
    parseCells(cells, context, before) {
      const outer = context.swapConversions();
      const values = cellParsers.value.map((parser, at) =>
        parser.parse(cells[at], context)
      );
      return leave({ values, before, outer }, context);
    },
    parse,
    applyChanges,
    replace,
    get encode() {
      return recordEncoderOf(info);
    },
    valuesOf,
    quickEquals(a, b) {
      if (viewOf(a) !== viewOf(b)) return undefined;
      const name = names.find((name) => asKeyed(a)[name] !== asKeyed(b)[name]);
      return name === undefined || quickUnequal(asKeyed(a)[name]);
    },
  };
}
