// Python's rules for matching a call's arguments to parameters.

import { cut } from "../errors.ts";
import { escaped } from "../values/escapes.ts";
import { type Declared, formatParameters } from "./declared.ts";
import { isKeywords, keywordsOf } from "./keywords.ts";

/** `{}`, or `(counter++, {})` as a coverage tool rewrites it. */
const EMPTY_OBJECT = /^(\([^]*\+\+,\s*)?\(*\{\s*\}\s*\)*$/;

/** Binds calls to one function. */
export class Binder {
  readonly name: string;
  readonly parameters: readonly Declared[];
  #positions: Map<string, number> | undefined;

  constructor(name: string, parameters: readonly Declared[]) {
    this.name = name;
    this.parameters = parameters;
  }

  /** The values by position, with a hole for each one that was not given. */
  bind(args: readonly unknown[], isPartial: boolean): unknown[] {
    const keywords = keywordsOf(args.at(-1));
    const given = keywords === undefined ? args.length : args.length - 1;
    const values = args.slice(0, given);
    this.#assertPositional(values);
    if (keywords !== undefined) this.#placeKeywords(values, keywords);
    if (!isPartial) this.#complete(values, given);
    return values;
  }

  fail(reason: string): never {
    const call = this.name + formatParameters(this.parameters);
    throw new TypeError(`Cannot call ${cut(call, 400)}: ${escaped(reason)}`);
  }

  #assertPositional(values: readonly unknown[]): void {
    if (values.some(isKeywords)) this.fail("kw() must be the last argument");
    const { length } = this.parameters;
    const takesRest = this.parameters.at(-1)?.kind === "varPositional";
    if (values.length > length && !takesRest) {
      this.fail(
        `too many arguments: expected at most ${length}, received ${values.length}`,
      );
    }
  }

  /** A keyword goes to its parameter, or else into a last object pattern. */
  #placeKeywords(values: unknown[], keywords: Record<string, unknown>): void {
    const given = values.length;
    const last = this.parameters.length - 1;
    const pattern = this.parameters[last]?.pattern;
    this.#positions ??= positionsOf(this.parameters);
    const positions = this.#positions;
    let gathered: [string, unknown][] | undefined;
    for (const key of Object.keys(keywords)) {
      const position = positions.get(key);
      if (position !== undefined) values[position] = keywords[key];
      else if (pattern?.hasRest || pattern?.keys.has(key)) {
        gathered ??= [];
        gathered.push([key, keywords[key]]);
      } else {
        const known = [...positions.keys(), ...pattern?.keys.keys() ?? []];
        this.fail(
          `unknown keyword "${key}"; the names found are [${known.join(", ")}]`,
        );
      }
      if ((position ?? last) < given) this.fail(`"${key}" is given twice`);
    }
    // Unlike assignment, this makes `__proto__` a key like any other.
    if (gathered !== undefined) values[last] = Object.fromEntries(gathered);
  }

  /** Throws for a call that leaves out something required. */
  #complete(values: unknown[], given: number): void {
    const { parameters } = this;
    for (let at = given; at < parameters.length; at++) {
      const { name, kind, pattern, default: fallback } = parameters[at]!;
      const isGiven = at in values;
      if (!isGiven && fallback !== undefined) continue;
      if (pattern === undefined || at < parameters.length - 1) {
        if (!isGiven && kind !== "varPositional") this.#missing(name);
        continue;
      }
      values[at] ??= {};
      const gathered = Object(values[at]);
      // With `{ a } = {}`, the function says that it can do without `a`.
      if (EMPTY_OBJECT.test(fallback ?? "")) continue;
      for (const [key, hasDefault] of pattern.keys) {
        if (!hasDefault && !Object.hasOwn(gathered, key)) this.#missing(key);
      }
    }
  }

  #missing(name: string): never {
    this.fail(`missing argument "${name}"`);
  }
}

function positionsOf(parameters: readonly Declared[]): Map<string, number> {
  const positions = new Map<string, number>();
  parameters.forEach(({ name, kind }, at) => {
    if (kind === "positionalOrKeyword") positions.set(name, at);
  });
  return positions;
}
