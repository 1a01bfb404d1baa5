// A subclass's constructor and class fields. Both run after Structure's own
// constructor has returned, so only the source can tell of them in time.

import type { Declared } from "../../inspect/declared.ts";
import { sourceOf } from "../../inspect/lookup.ts";
import {
  isClassSource,
  onlyForwards,
  readClass,
} from "../../inspect/outline.ts";
import { type Callable, nameOf } from "../../objects.ts";
import { type Body, listAt, readFlows, type Tokens } from "./flows.ts";

export interface Source extends Body {
  readonly owner: Callable;
  /** The whole class; empty if it has no source. */
  readonly text: string;
  /** Whether code of its own may run when it is constructed. */
  readonly hasConstructor: boolean;
  /** Whether its parent's constructor gets all arguments as they came. */
  readonly isTransparent: boolean;
  readonly hasPrivate: boolean;
  readonly hasInitializers: boolean;
  readonly parameters: readonly Declared[];
  /** Its public class fields, as written or as a compiler surely rewrote them. */
  readonly classFields: readonly string[];
  /** The names that a compiler may have turned from class fields into assignments. */
  readonly compiled: readonly string[];
  /** The constructor's `this.…` and `super…` expressions that always run. */
  readonly certain: readonly Tokens[];
  /** The names that it gives a value, as in `this.name = …`. */
  readonly assigned: ReadonlySet<string>;
  /** Whether it calls `super()` with no arguments. */
  readonly passesNothing: boolean;
}

/** What esbuild, SWC and Babel call their helper for a class field, minified too. */
const DEFINER = /publicField|_define_?property|^[\w$]{1,2}$/i;

export function readSource(owner: Callable): Source {
  const source = sourceOf(owner) ?? "";
  const text = isClassSource(source) ? source : "";
  const outline = readClass(
    text || "class {}",
    `read the class ${nameOf(owner)}`,
  );
  const { parameters = [], statements } = outline;
  const tokens = statements.flatMap((statement) => [...statement, ";"]);
  const tokenAt = (at: number): string => tokens[at] ?? "";
  /** The places where a run of tokens starts. An empty text matches any token. */
  const find = (...run: string[]): number[] =>
    [...tokens.keys()].filter((at) =>
      run.every((text, i) => text === "" || text === tokens[at + i])
    );
  const [first] = parameters;
  const forwards = (!first || first.kind === "varPositional") &&
    find("super", "(", "...", first?.name ?? "arguments", ")").length > 0;
  const assigned = find("this", ".", "", "=").map((at) => tokenAt(at + 2));
  // For older targets a class field becomes `define(this, "name", …)`, or a bare
  // assignment. A constructor that was written by hand makes both look ordinary.
  const isCompiled = forwards && onlyForwards(outline);
  const defined = find("(", "this", ",").filter((at) =>
    /^["']/.test(tokenAt(at + 3))
  );
  const nameAt = (at: number): string => tokenAt(at + 3).slice(1, -1);
  const isClassField = (at: number): boolean =>
    isCompiled && !first || DEFINER.test(tokenAt(at - 1)) ||
    /^\{enumerable:.*,value:/.test(listAt(tokens, at + 5, 1).flat().join(""));
  const exit = statements.findIndex((tokens) => tokens.includes("return"));
  return {
    owner,
    text,
    hasConstructor: outline.parameters !== undefined || !text,
    isTransparent: outline.parameters === undefined || forwards,
    hasPrivate: outline.hasPrivate,
    hasInitializers: outline.hasInitializers,
    parameters,
    classFields: outline.fields.concat(
      defined.filter(isClassField).map(nameAt),
    ),
    compiled: defined.map(nameAt).concat(isCompiled ? assigned : []),
    tokens,
    certain: statements.slice(0, exit < 0 ? undefined : exit)
      .filter(([word]) => word === "this" || word === "super")
      .flatMap((statement) => listAt(statement, 0)),
    flows: readFlows(tokens),
    assigned: new Set(
      assigned.concat(
        defined.filter((at) => tokens[at + 4] === ",").map(nameAt),
      ),
    ),
    passesNothing: find("super", "(", ")").length > 0,
  };
}
