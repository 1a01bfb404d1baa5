// From a call's arguments, or an object's keys, to one value for each field.

import { ParseContext } from "../checks/context.ts";
import { isKeywords, keywordsOf } from "../inspect/keywords.ts";
import { isKeyed, isLiteralObject, type Keyed } from "../objects.ts";
import { escaped } from "../values/escapes.ts";
import { viewOf } from "../values/record_view.ts";
import type { ClassInfo } from "./class_info.ts";
import { binderOf } from "./describer.ts";
import { MISSING } from "./field_parser.ts";
import { methodsOf } from "./methods.ts";
import { throwIfIssues } from "./rules.ts";
import { closest } from "./spelling.ts";

export const GIVEN_TWICE = "it is given twice, by its name and by its alias";

/** What an object of values is. */
export type Purpose =
  /** Outside data, which may use aliases. The key that each value had is written here. */
  | { readonly keys: string[] }
  | "arguments"
  | "changes"
  /** A patch's value for a nested record, whose names are read as those of data are. */
  | "nested changes";

/** An object's own keys; of a record, only its fields. */
export function keysOf(data: object): readonly string[] {
  return viewOf(data)?.names ?? Object.keys(data);
}

/** For speed: a plain object's values, if its keys are the first of these, in order. */
export function valuesInOrder(
  data: unknown,
  keys: readonly string[],
): unknown[] | undefined {
  const fits = isLiteralObject(data) &&
    Object.keys(data).every((key, at) => key === keys[at]);
  if (!fits) return undefined;
  const values = Object.values(data);
  while (values.length < keys.length) values.push(MISSING);
  return values;
}

/** An object's values by position, or none if it is no object. */
export function pickValues(
  info: ClassInfo,
  data: unknown,
  context: ParseContext,
  purpose: Purpose,
): unknown[] {
  if (!isLiteralObject(data) && !isKeyed(data)) {
    context.addMismatch(TypeError, "an object", data, true);
    if (isKeywords(data)) context.addHint("pass the object itself, without kw");
    return [];
  }
  const keys = typeof purpose === "object" ? purpose.keys : undefined;
  const isData = keys || purpose === "nested changes";
  const positions = isData ? info.positionsByKey : info.positions;
  const source = methodsOf(data)?.info;
  const isPatch = !keys && purpose !== "arguments" && source && source !== info;
  const values: unknown[] = info.names.map(() => MISSING);
  for (const key of keysOf(data)) {
    if (isPatch && data[key] === undefined) continue;
    const at = positions.get(key);
    if (at === undefined) {
      const isIgnored = isData && context.ignoresUnknown(info);
      if (!isIgnored) addUnknownKey(key, positions, context);
    } else if (values[at] === MISSING) {
      values[at] = source ? storedValueOf(source, data, key) : data[key];
      if (keys) keys[at] = key;
    } else {
      context.addIssue(TypeError, GIVEN_TWICE);
      context.prefixPath(key);
    }
  }
  return values;
}

/** A record's value, with what the record knows of the checks that made it. */
function storedValueOf(info: ClassInfo, record: Keyed, name: string): unknown {
  const parser = info.parsers[info.positions.get(name) ?? -1];
  const conversions = info.conversions.value?.get(record, name);
  return parser?.toStored(record[name], conversions);
}

/** `stem` is the key without its prefix. */
export function addUnknownKey(
  key: string,
  known: ReadonlyMap<string, number>,
  context: ParseContext,
  stem = key,
): void {
  if (context.isFull) return;
  context.addIssue(TypeError, () => {
    const meant = closest(stem, known.keys());
    return "no such field" + (meant ? `; did you mean ${escaped(meant)}?` : "");
  });
  context.prefixPath(key);
}

/** A call's arguments as one value for each field. Throws if they do not fit. */
export function bindArguments(
  info: ClassInfo,
  args: readonly unknown[],
): unknown[] {
  if (info.isByName) return bindByName(info, args);
  let values = args;
  if (args.some(isKeywords)) values = bindKeywords(info, args);
  else assertArgumentCount(info.requiredCount, info.names.length, args.length);
  return info.names.map((_, at) => values[at]);
}

function bindKeywords(info: ClassInfo, args: readonly unknown[]): unknown[] {
  // `super(x, y)` turns a lone `kw` into the first of two arguments.
  if (info.constructors.length > 0 && args.slice(0, -1).some(isKeywords)) {
    binderOf(info).fail(
      `kw() must be the last argument that its constructor gives to super; use call(${info.name}, kw(…))`,
    );
  }
  return binderOf(info).bind(args, false);
}

function bindByName(info: ClassInfo, args: readonly unknown[]): unknown[] {
  if (args.length > 1) {
    throw new TypeError(
      `Cannot create ${info.name}: expected one object, received ${args.length} arguments`,
    );
  }
  const [data = {}] = args, context = new ParseContext();
  const values = pickValues(
    info,
    keywordsOf(data) ?? data,
    context,
    "arguments",
  );
  throwIfIssues(info, context);
  return values;
}

export function assertArgumentCount(
  least: number,
  most: number,
  count: number,
): void {
  if (count >= least && count <= most) return;
  const range = least === most ? `${most}` : `${least} to ${most}`;
  throw new TypeError(`Expected ${range} argument${range === "1" ? "" : "s"}`);
}
