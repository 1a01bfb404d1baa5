// Which field each of a constructor's parameters stands for. A field's name
// settles it. For any other, the source only suggests one.

import type { Declared } from "../../inspect/declared.ts";
import { declare, lookUp } from "../../inspect/lookup.ts";
import { readParameters } from "../../inspect/outline.ts";
import { isIdentifier, nameOf } from "../../objects.ts";
import { misuse } from "../../values/repr.ts";
import type { Class, Model } from "../model.ts";
import { constructorsOf } from "./fillers.ts";
import { type Flow, readSource, type Source } from "./source.ts";

/** What to pass for one parameter. */
export interface Argument {
  /** The position of its field; "all" for an object of all, and none for `undefined`. */
  readonly field: number | "all" | undefined;
  /** The fields that it takes by name. The constructor has the last word on them. */
  readonly named: readonly number[];
  /** The fields that it has defaults for. */
  readonly supplied: readonly number[];
  readonly guess?: Guess;
}

export interface Guess {
  readonly name: string;
  /** Whether a field is made from it. */
  readonly feeds: boolean;
  /** Whether the record keeps something of it outside its fields. */
  readonly isKept: boolean;
}

/** Whether a minifier could have chosen a name. */
export function isShort(name: string): boolean {
  return name.length <= 2;
}

/** The flows that a variable is part of, by way of other variables too. */
function flowsFrom({ clauses, flows }: Source, variable: string): Flow[] {
  const names = new Set([variable]);
  const mentions = (tokens: readonly string[]): boolean =>
    tokens.some((token, at) => names.has(token) && tokens[at - 1] !== ".");
  for (const clause of clauses) {
    const targets = clause.slice(0, Math.max(clause.indexOf("="), 0));
    if (targets.includes("this") || !mentions(clause.slice(targets.length))) {
      continue;
    }
    for (const name of targets) if (isIdentifier(name)) names.add(name);
  }
  // A bare copy says most about what a variable is.
  return flows.filter(({ value }) => mentions(value)).sort((a, b) =>
    a.value.length - b.value.length
  );
}

/** Where a parameter ends up: a field's position, "any" field, or "elsewhere". */
function trace(
  model: Model,
  constructors: readonly Source[],
  at: number,
): (number | string)[] {
  const source = constructors.at(-1);
  if (source === undefined) return [model.isByName ? "any" : at];
  const { name, kind } = source.parameters![at] ?? {};
  if (kind !== "positionalOrKeyword") return ["any"];
  return flowsFrom(source, name!).flatMap(({ to }) =>
    typeof to === "number"
      ? trace(model, constructors.slice(0, -1), to)
      : to === undefined
      ? "any"
      : model.positions.get(to) ?? "elsewhere"
  );
}

function byName(at: number, hasDefault = false): Argument {
  return { field: at, named: [at], supplied: hasDefault ? [at] : [] };
}

function byKeys(
  { positions }: Model,
  keys: ReadonlyMap<string, unknown>,
): Argument {
  const known = [...keys.keys()].filter((key) => positions.has(key));
  const toPositions = (keys: string[]): number[] =>
    keys.map((key) => positions.get(key)!);
  const supplied = toPositions(known.filter((key) => keys.get(key) === true));
  return { field: "all", named: toPositions(known), supplied };
}

export function argumentsOf(
  model: Model,
  constructors = constructorsOf(model),
): Argument[] {
  const { positions, names } = model, source = constructors.at(-1);
  if (source === undefined) {
    return model.isByName
      ? [byKeys(model, positions)]
      : names.map((_, at) => byName(at));
  }
  const written = source.parameters!.filter(({ kind }) =>
    kind !== "varPositional"
  );
  const declared = lookUp(source.owner).binder.parameters;
  const parameters = written.map((own, at) =>
    own.pattern ? own : { ...own, name: declared[at]?.name ?? own.name }
  );
  const ends = parameters.map((_, at) => trace(model, constructors, at));
  const allMatch = parameters.every(({ name }) => positions.has(name));
  const claimed = new Set<number>();

  const named = parameters.map(({ name, pattern, default: fallback }, at) => {
    // A bundler numbers a name that another scope has, too.
    const field = positions.get(name) ??
      positions.get(name.replace(/\$?\d+$/, ""));
    const isByChance = isShort(name) && !allMatch &&
      !ends[at]!.includes(field!) &&
      ends[at]!.some(Number.isInteger);
    const argument = pattern
      ? byKeys(model, pattern.keys)
      : field === undefined || isByChance ||
          claimed.has(field) && !positions.has(name)
      ? undefined
      : byName(field, fallback !== undefined);
    for (const field of argument?.named ?? []) claimed.add(field);
    return argument;
  });

  function claim(candidates: readonly (number | string)[]): number | undefined {
    const field = candidates.find((end) =>
      names[end as number] && !claimed.has(end as number)
    );
    claimed.add(field as number);
    return field as number | undefined;
  }
  const traced = ends.map((ends, at) => named[at] ? undefined : claim(ends));

  const all = parameters.map(({ name, default: fallback }, at): Argument => {
    if (named[at]) return named[at];
    const feeds = ends[at]!.some((end) => end !== "elsewhere");
    if (fallback !== undefined && !feeds) {
      return {
        field: undefined,
        named: [],
        supplied: names[at] && !claimed.has(at) ? [at] : [],
      };
    }
    const field = traced[at] ?? claim([at, ...names.keys()]);
    const supplied = fallback === undefined || field === undefined
      ? []
      : [field];
    return {
      field,
      named: [],
      supplied,
      guess: { name, feeds, isKept: ends[at]!.includes("elsewhere") },
    };
  });

  const rest = source.parameters![written.length]?.name ?? "arguments";
  if (!source.tokens.includes(rest)) return all;
  const inherited = argumentsOf(model, constructors.slice(0, -1));
  const { to } =
    source.flows.find(({ value }) => value.join("") === `...${rest}`) ?? {};
  return all.concat(
    typeof to === "number" && rest !== "arguments"
      ? inherited.slice(to)
      : inherited.filter(({ field }) => !claimed.has(field as number)),
  );
}

/** The names of a constructor's parameters, as they were before any compiler. */
export function parameterNames(Class: Class): string[] {
  const action = `set the fields of ${nameOf(Class)}`;
  const source = readSource(Class);
  const written = source.text ? readParameters(source.text, action) : undefined;
  if (written === undefined) {
    throw new TypeError(`Cannot ${action}: it has no constructor of its own`);
  }
  const parameters = source.parameters
    ? lookUp(Class).binder.parameters
    : written;
  const odd = parameters.find(({ kind }) => kind !== "positionalOrKeyword");
  if (odd) throw misuse(action, "parameters with names", odd.text);
  // A compiler renames variables, but not the properties that they are stored in.
  const properties = new Set(source.text.match(/(?<=\.)[\p{IDC}$]+/gu));
  const renamed = parameters.map((parameter, at): Declared => {
    const { name, text } = parameter, flows = flowsFrom(source, name);
    const isOriginal = name !== written[at]?.name || properties.has(name) ||
      source.tokens.includes("arguments") ||
      flows.some(({ to }) => to === name || typeof to !== "string");
    const { to } = flows.find(({ to }) => /^[^_#]/.test(to as string)) ?? {};
    const isStored = source.assigned.has(to as string) ||
      source.tokens.includes(":");
    return isOriginal || to === undefined || !isStored ? parameter : {
      ...parameter,
      name: to as string,
      text: to + text.slice(name.length),
    };
  });
  if (renamed.some((parameter, at) => parameter !== parameters[at])) {
    declare(Class, renamed);
  }
  return renamed.map(({ name }) => name);
}
