// Generating code. Only validated field names and text from this module enter
// the source. Every other value reaches the code as a constant.

import { entryOf } from "../objects.ts";
import { INVALID, ParseContext, type Target } from "./context.ts";

/** Each failed attempt is reported as a violation, so there must be no second one. */
let isForbidden = false;

/**
 * V8 does not cache code that has a tagged template. Its cache would keep each text
 * for good, and classes with equal texts would share type feedback and slow each
 * other down.
 */
const DEFEAT_CODE_CACHE = "() => Object``;";

/** Checks that nest deeper than this are called rather than written out. */
const MAX_INLINE_DEPTH = 4;

/** What all generated code can use, each after a `$`. */
const COMMON = { INVALID, Object, ParseContext };

/** Statements. A nested list is an indented block, and `false` is a line that is left out. */
export type Lines = readonly (string | false | Lines)[];

function toText(lines: Lines, indent = ""): string {
  let text = "";
  for (const line of lines) {
    if (typeof line === "string") text += `${indent}${line}\n`;
    else if (line) text += toText(line, `${indent}  `);
  }
  return text;
}

/** The part of a check that generates code. */
interface Emitting {
  emitTest(variable: string, emitter: Emitter): string;
  emitParse(variable: string, emitter: Emitter, target: Target): Lines;
}

/** Collects the constants of one piece of generated code, and compiles it. */
export class Emitter {
  readonly #constants = new Map<unknown, string>();
  #depth = 0;

  /** The name under which the code can use a value. */
  constant(value: unknown): string {
    return entryOf(this.#constants, value, () => `$${this.#constants.size}`);
  }

  /** A name for a local variable that no enclosing check's code uses. */
  local(name: string): string {
    return `$${name}${this.#depth}`;
  }

  /** A statement that calls a check's `parse` on a variable. */
  call(check: object, x: string, target: Target): string {
    const self = this.constant(check);
    return `${x} = ${self}.parse(${x}, $context, "${target}");`;
  }

  /** Statements that replace a variable's value with what a check parses it to. */
  parse(check: Emitting, x: string, target: Target): Lines {
    if (this.#depth >= MAX_INLINE_DEPTH) return [this.call(check, x, target)];
    this.#depth++;
    const lines = check.emitParse(x, this, target);
    this.#depth--;
    return lines;
  }

  /** The same, but they leave alone a value that passes the check's quick test. */
  testOrParse(check: Emitting, x: string, target: Target): Lines {
    return [
      `if (!(${check.emitTest(x, this)})) {`,
      this.parse(check, x, target),
      "}",
    ];
  }

  /**
   * Runs a function body, which can use each of the `named` values after a `$`. Returns
   * `undefined` where generating code is forbidden.
   */
  run<Result>(
    emitBody: () => Lines,
    named: Record<string, unknown> = {},
  ): Result | undefined {
    if (isForbidden) return undefined;
    const body = toText(emitBody());
    // Emitting may have tried to generate another function.
    if (isForbidden) return undefined;
    const names = [...this.#constants.values()],
      values = [...this.#constants.keys()];
    for (const scope of [COMMON, named]) {
      for (const [name, value] of Object.entries(scope)) {
        names.push(`$${name}`);
        values.push(value);
      }
    }
    let build;
    try {
      build = new Function(
        names.join(),
        `"use strict";\n${DEFEAT_CODE_CACHE}\n${body}`,
      );
    } catch (error) {
      // A RangeError is a stack overflow, which says nothing of the next attempt.
      if (error instanceof SyntaxError || error instanceof RangeError) {
        throw error;
      }
      isForbidden = true;
      return undefined;
    }
    return build(...values);
  }
}
