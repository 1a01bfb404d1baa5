// What the author of a subclass wrote that bears on its fields: its constructor
// and its class fields. Both run after Structure's own constructor has returned,
// so only the source can tell of them in time.

import type { Declared } from "../../inspect/declared.ts";
import { sourceOf } from "../../inspect/lookup.ts";
import {
  isClassSource,
  onlyForwards,
  readClass,
} from "../../inspect/outline.ts";
import { type Callable, nameOf } from "../../objects.ts";

type Tokens = readonly string[];

/** An expression in a constructor, and where its value goes. */
export interface Flow {
  /** A member's name, a position in `super(…)`, or none if it may be any field. */
  readonly to: string | number | undefined;
  readonly value: Tokens;
}

export interface Source {
  readonly owner: Callable;
  /** The whole class; empty if it is none, or has no source. */
  readonly text: string;
  /** Whether code of its own may run when it is constructed. */
  readonly hasConstructor: boolean;
  readonly hasPrivate: boolean;
  /** `undefined` if it has no constructor, or one that passes all arguments on. */
  readonly parameters: readonly Declared[] | undefined;
  /** Its public class fields, as written or as a compiler surely rewrote them. */
  readonly classFields: readonly string[];
  /** The names that a compiler may have turned from class fields into assignments. */
  readonly compiled: readonly string[];
  /** The constructor's tokens. */
  readonly tokens: Tokens;
  /** The constructor's statements, parted at commas too. */
  readonly clauses: readonly Tokens[];
  /** Those of them that always run. */
  readonly certain: readonly Tokens[];
  readonly flows: readonly Flow[];
  /** The names that it gives a value, as in `this.name = …`. */
  readonly assigned: ReadonlySet<string>;
  /** Whether it calls `super()` with no arguments. */
  readonly passesNothing: boolean;
}

/** What esbuild, SWC and Babel call their helper for a class field, minified too. */
const DEFINER = /publicField|_define_?property|^[\w$]{1,2}$/i;

/** The expressions from `start` to the end of the list that they stand in. */
function listAt(tokens: Tokens, start: number, most = Infinity): string[][] {
  const items: string[][] = [[]];
  for (
    let at = start, depth = 0;
    at < tokens.length && items.length <= most;
    at++
  ) {
    const token = tokens[at]!;
    if (/^[)\]}]/.test(token) && --depth < 0) break;
    if (depth === 0 && /^[,;]$/.test(token)) items.push([]);
    else items.at(-1)!.push(token);
    if (/^[([{]$|\$\{$/.test(token)) depth++;
  }
  return items.filter(({ length }) => length > 0);
}

/** The places where a run of tokens starts. An empty text matches any token. */
function find(tokens: Tokens, ...run: string[]): number[] {
  return [...tokens.keys()].filter((at) =>
    run.every((text, i) => text === "" || text === tokens[at + i])
  );
}

/** An object literal flows key by key. */
function flowsOf(value: Tokens, to?: number): Flow[] {
  if (value[0] !== "{") return [{ to, value }];
  return listAt(value, 1).map((entry) =>
    entry[1] === ":"
      ? { to: entry[0]!.replace(/["']/g, ""), value: entry.slice(2) }
      : { to: entry.length === 1 ? entry[0] : undefined, value: entry }
  );
}

function readFlows(tokens: Tokens): Flow[] {
  return tokens.flatMap((token, at) => {
    const [next, name, after] = tokens.slice(at + 1, at + 4);
    if (token === "super" && next === "(") {
      return listAt(tokens, at + 2).flatMap(flowsOf);
    }
    if (token !== "this") return [];
    const isCall = name === "_init" && after === "(";
    if (isCall || next === "," && tokens[at - 2] === "assign") {
      return listAt(tokens, at + (isCall ? 4 : 2)).flatMap((value) =>
        flowsOf(value)
      );
    }
    if (next === "," && /^["']/.test(name!)) {
      return {
        to: name!.slice(1, -1),
        value: listAt(tokens, at + 3, 2).flat(),
      };
    }
    if (next !== ".") return [];
    return {
      to: name,
      value: listAt(tokens, at + (after === "=" ? 4 : 3), 1)[0] ?? [],
    };
  });
}

export function readSource(owner: Callable): Source {
  const source = sourceOf(owner) ?? "";
  const text = isClassSource(source) ? source : "";
  const outline = readClass(
    text || "class {}",
    `read the class ${nameOf(owner)}`,
  );
  const { parameters, statements } = outline;
  const tokens = statements.flatMap((statement) => [...statement, ";"]);
  const [first] = parameters ?? [];
  const rest = !first
    ? "arguments"
    : first.kind === "varPositional"
    ? first.name
    : ";";
  const forwards = find(tokens, "super", "(", "...", rest, ")").length > 0;
  const assigned = find(tokens, "this", ".", "", "=").map((at) =>
    tokens[at + 2]!
  );
  // For older targets a class field becomes `define(this, "name", …)`, or a bare
  // assignment. A constructor that was written by hand makes both look ordinary.
  const isCompiled = forwards && onlyForwards(outline);
  const defined = find(tokens, "(", "this", ",").filter((at) =>
    /^["']/.test(tokens[at + 3]!)
  );
  const nameAt = (at: number): string => tokens[at + 3]!.slice(1, -1);
  const isClassField = (at: number): boolean =>
    isCompiled && !first || DEFINER.test(tokens[at - 1]!) ||
    /^\{enumerable:.*,value:/.test(listAt(tokens, at + 5, 1).flat().join(""));
  const exit = statements.findIndex((statement) =>
    statement.includes("return")
  );
  return {
    owner,
    text,
    hasConstructor: parameters !== undefined || !text,
    hasPrivate: outline.hasPrivate,
    parameters: forwards ? undefined : parameters,
    classFields: [
      ...outline.fields,
      ...defined.filter(isClassField).map(nameAt),
    ],
    compiled: [...defined.map(nameAt), ...isCompiled ? assigned : []],
    tokens,
    clauses: listAt(tokens, 0),
    certain: statements.slice(0, exit < 0 ? undefined : exit)
      .filter(([word]) => word === "this" || word === "super")
      .flatMap((statement) => listAt(statement, 0)),
    flows: readFlows(tokens),
    assigned: new Set([
      ...assigned,
      ...defined.filter((at) => tokens[at + 4] === ",").map(nameAt),
    ]),
    passesNothing: find(tokens, "super", "(", ")").length > 0,
  };
}
