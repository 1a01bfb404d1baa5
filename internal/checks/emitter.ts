// Generating code. Only validated field names and text from this module enter
// the source. Every other value reaches the code as a constant.

/** Each failed attempt is reported as a violation, so there must be no second one. */
let isForbidden = false;

/** Collects the constants of one piece of generated code, and compiles it. */
export class Emitter {
  readonly #constants = new Map<unknown, string>();

  /** The code can use each of the `named` values under its name, after a `$`. */
  constructor(named: Record<string, unknown> = {}) {
    for (const [name, value] of Object.entries(named)) {
      this.#constants.set(value, `$${name}`);
    }
  }

  /** The name under which the code can use a value. */
  constant(value: unknown): string {
    const name = this.#constants.get(value) ?? `$${this.#constants.size}`;
    this.#constants.set(value, name);
    return name;
  }

  /** Runs a function body. Returns `undefined` where generating code is forbidden. */
  run<Result>(body: string): Result | undefined {
    if (isForbidden) return undefined;
    let build;
    try {
      build = new Function(
        ...this.#constants.values(),
        `"use strict";\n${DEFEAT_CODE_CACHE}\n${body}`,
      );
    } catch (error) {
      if (error instanceof SyntaxError) throw error;
      isForbidden = true;
      return undefined;
    }
    return build(...this.#constants.keys());
  }
}

/**
 * V8 does not cache code that has a tagged template. Its cache would keep each text
 * for good, and classes with equal texts would share type feedback and slow each
 * other down.
 */
const DEFEAT_CODE_CACHE = "() => Object``;";
