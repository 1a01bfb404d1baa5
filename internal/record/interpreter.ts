// A class's methods as loops over its fields. They serve where generating code is
// forbidden, and wherever the generated code meets unusual input.

import { INVALID, ParseContext, type Parsed } from "../checks/context.ts";
import type { Conversions } from "../checks/conversions.ts";
import { Lazy } from "../lazy.ts";
import { asKeyed, copyWith, type KnownProperty } from "../objects.ts";
import { viewOf } from "../values/record_view.ts";
import { bindArguments, pickValues } from "./arguments.ts";
import type { ClassInfo } from "./class_info.ts";
import { recordEncoderOf } from "./encoding.ts";
import { MISSING } from "./field_parser.ts";
import type { CoreFunctions } from "./methods.ts";
import { runRulesOn, throwIfIssues, throwIssues, useKeys } from "./rules.ts";
import { AccessorValues, freezerOf, PARSED } from "./storage.ts";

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
  context.conversions = conversions;
  const values = info.parsers.map((parser, at) =>
    isParsed[at] ? given[at] : parser.parse(given[at], context)
  );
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
): CoreFunctions {
  const { owner, names, fields, parsers } = info;
  const accessors = new Lazy(() =>
    parsers.map((parser, at) =>
      info.hasAccessor(parser.field) &&
      AccessorValues.accessor(info, parser, at)
    )
  );
  const jsonKeys = fields.map(({ key }) => key);
  const freeze = info.isFrozen ? freezerOf(info) : undefined;

  function store(this: object, _: unknown, ...parsed: unknown[]): void {
    const [conversions, ...values] = parsed as ParsedFields;
    const Stamper = info.conversions.value?.Stamper;
    if (Stamper) new Stamper(this, conversions);
    if (accessors.value.some(Boolean)) new AccessorValues(this, values);
    names.forEach((name, at) => {
      const accessor = accessors.value[at];
      if (accessor) Object.defineProperty(this, name, accessor);
      else asKeyed(this)[name] = values[at];
    });
    freeze?.(this);
  }

  function create(
    values: unknown[],
    conversions: Conversions,
    context: ParseContext,
  ): Parsed<object> {
    if (rebuilder) return rebuilder.rebuild(values, conversions, context);
    return runRulesOn(info, values, context)
      ? new owner(PARSED, conversions, ...values)
      : INVALID;
  }

  /** Whether a field stays MISSING, so that the constructor's default applies. */
  function isDefaultedLater(at: number, value: unknown): boolean | undefined {
    return (value === undefined || value === MISSING) &&
      rebuilder?.defaulted.has(at);
  }

  /** Goes into an object, and takes its values out. */
  function enter(data: unknown, context: ParseContext): Level {
    const before = context.enter(), keys = [...jsonKeys];
    const values = pickValues(info, data, context, { keys });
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
    const level = enter(tag ? copyWith(Object(data), [tag]) : data, context);
    const { values } = level;
    for (let at = 0; at < values.length; at++) {
      values[at] = isDefaultedLater(at, values[at])
        ? MISSING
        : parsers[at]?.parse(values[at], context, level.keys?.[at]);
    }
    return leave(level, context);
  }

  function replace(record: object, data: unknown): object {
    const context = new ParseContext(), old = valuesOf(record);
    const changes = pickValues(info, data, context, "changes");
    if (changes.length < names.length) throwIssues(info, context, record);
    const values = names.map((name, at) => {
      const value = changes[at];
      if (value === MISSING) {
        info.conversions.value?.carry(record, name, context);
        return old[at];
      }
      return isDefaultedLater(at, value)
        ? MISSING
        : parsers[at]?.parse(value, context);
    });
    throwIfIssues(info, context, record);
    const { conversions } = context;
    const copy =
      rebuilder?.rebuild(values, conversions, context, old, changes) ??
        create(values, conversions, context);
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
      const values = parsers.map((parser, at) =>
        parser.parseCell(
          cells[at],
          context,
          rebuilder?.defaulted.has(at) ?? false,
        )
      );
      return leave({ values, before, outer }, context);
    },
    parse,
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
