// What the author of a subclass wrote that bears on its fields: its constructor
// and its class fields. Both run after Structure's own constructor has returned,
// so only the source can tell of them in time.

import type { Declared } from "../inspect/declared.ts";
import { sourceOf } from "../inspect/lookup.ts";
import { isClassSource, readClass } from "../inspect/outline.ts";
import { type Callable, nameOf } from "../values.ts";

export interface Written {
  readonly className: string;
  /** Its constructor's parameters; `undefined` if it has no constructor. */
  readonly parameters: readonly Declared[] | undefined;
  /** Its public class fields, as written or as a compiler rewrote them. */
  readonly classFields: readonly string[];
  /** The names in its constructor's `this.name = …`. */
  readonly assigned: ReadonlySet<string>;
  /** Whether its constructor calls `super()` with no arguments. */
  readonly passesNothing: boolean;
  /** Whether its constructor may hand on more arguments than it names. */
  readonly passesAll: boolean;
  readonly callsInit: boolean;
}

export function readWritten(Class: Callable): Written {
  const className = nameOf(Class);
  const source = sourceOf(Class) ?? "";
  const { fields, parameters, body } = isClassSource(source)
    ? readClass(source, `read the class ${className}`)
    : { fields: [], parameters: undefined, body: [] };

  /** The tokens that stand at the gap in each run of tokens like `pattern`. */
  function find(...pattern: string[]): string[] {
    const gap = Math.max(pattern.indexOf(""), 0);
    return body.flatMap((_, at) =>
      pattern.every((text, i) => text === "" || text === body[at + i])
        ? body[at + gap] ?? []
        : []
    );
  }

  // For older targets, a field becomes `define(this, "name", …)` in a
  // constructor that only passes its arguments on.
  const compiled = parameters !== undefined ? [] : find("(", "this", ",", "")
    .filter((token) => /^["']/.test(token))
    .map((token) => token.slice(1, -1));
  return {
    className,
    parameters,
    classFields: [...fields, ...compiled],
    assigned: new Set(find("this", ".", "", "=")),
    passesNothing: find("super", "(", ")").length > 0,
    passesAll: parameters?.at(-1)?.kind === "varPositional" ||
      body.includes("arguments"),
    callsInit: find(".", "_init", "(").length > 0,
  };
}
