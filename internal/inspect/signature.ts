// The public model of a signature, apart from how it is found.

import type { Binder } from "./binder.ts";
import {
  type Declared,
  formatParameter,
  formatParameters,
  type ParameterKind,
} from "./declared.ts";
import { defineHidden, showAs } from "../objects.ts";

/** A call's arguments, matched to parameters. */
export interface BoundArguments {
  /** The values that were given, by parameter name, in declared order. */
  readonly arguments: Map<string, unknown>;
  /** The same values as an array to call with. It follows `arguments`. */
  readonly args: unknown[];
}

/**
 * One declared position of a {@linkcode Signature}.
 *
 * @example
 * ```ts
 * import { signature } from "@mastery/structure/inspect";
 * import { assertEquals } from "@std/assert";
 *
 * function draw(x: number, y = x + 1, { color = "red" } = {}) {}
 * const [x, y, options] = signature(draw).parameters.values();
 *
 * assertEquals(Deno.inspect(x), '<Parameter "x">');
 * assertEquals([x?.name, x?.kind], ["x", "positionalOrKeyword"]);
 * assertEquals([x?.default, y?.default], [undefined, "x + 1"]);
 * assertEquals([options?.name, options?.kind], ["#2", "positionalOnly"]);
 * assertEquals(options?.keys, ["color"]);
 * ```
 */
export class Parameter {
  /** Its name. A pattern is named by its position: `#0`, `#1` and so on. */
  readonly name: string;
  /** How it takes its value. */
  readonly kind: ParameterKind;
  /** The source text of its default, which is never evaluated. */
  readonly default: string | undefined;
  /** An object pattern's keys, computed ones aside. */
  readonly keys: readonly string[] | undefined;
  readonly #declared: Declared;

  /** @internal */
  constructor(declared: Declared) {
    const { pattern } = declared;
    this.name = declared.name;
    this.kind = declared.kind;
    this.default = declared.default;
    this.keys = pattern && Object.freeze([...pattern.keys.keys()]);
    this.#declared = declared;
    Object.freeze(this);
  }

  /** The parameter as it is declared, such as `y = 2`. */
  toString(): string {
    return formatParameter(this.#declared);
  }
}

/** Signatures are cached and shared, so no caller may change one. */
class Parameters extends Map<string, Parameter> {
  static readonly "~label" = "signature(…).parameters";
  readonly #declared: readonly Declared[];

  constructor(parameters: readonly Declared[]) {
    super();
    this.#declared = parameters;
    for (const declared of parameters) {
      super.set(declared.name, new Parameter(declared));
    }
    Object.freeze(this);
  }

  static declaredIn(parameters: Parameters): readonly Declared[] {
    return parameters.#declared;
  }
}

/** `args` is worked out anew whenever `arguments` has changed. */
function toBound(
  parameters: readonly Declared[],
  byName: Map<string, unknown>,
): BoundArguments {
  let known: unknown[] = [], args: unknown[] = [];
  return {
    arguments: byName,
    get args(): unknown[] {
      const given = parameters.findLastIndex(({ name }) => byName.has(name));
      const values = parameters.slice(0, given + 1).flatMap(({ name, kind }) =>
        kind === "varPositional"
          ? [...byName.get(name) as unknown[]]
          : [byName.get(name)]
      );
      const isSame = values.length === known.length &&
        values.every((value, at) => Object.is(value, known[at]));
      if (!isSame) [known, args] = [values, [...values]];
      return args;
    },
  };
}

/**
 * How a function or class is called. `signature` returns one.
 *
 * @example
 * ```ts
 * import { kw, signature } from "@mastery/structure/inspect";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const add = (x: number, y: number) => x + y;
 * const sig = signature(add);
 *
 * const bound = sig.bind(1, kw({ y: 2 }));
 * assertEquals(bound.arguments, new Map([["x", 1], ["y", 2]]));
 * assertEquals(Reflect.apply(add, undefined, bound.args), 3);
 *
 * assertThrows(() => sig.bind(1), TypeError, 'add(x, y): missing argument "y"');
 * assertEquals(sig.bindPartial(1).args, [1]);
 * ```
 */
export class Signature {
  /** One entry for each declared position, in order. It cannot be changed. */
  readonly parameters: ReadonlyMap<string, Parameter>;
  readonly #binder: Binder;

  /** @internal */
  constructor(binder: Binder) {
    this.parameters = new Parameters(binder.parameters);
    this.#binder = binder;
    Object.freeze(this);
  }

  /**
   * Matches arguments to parameters as a call would, without calling.
   *
   * @param args Arguments by position, then perhaps one `kw(…)`.
   * @returns The values by parameter name, and as an array.
   * @throws {TypeError} If an argument is missing, extra, given twice or unknown.
   */
  bind(...args: unknown[]): BoundArguments {
    return this.#bind(args, false);
  }

  /** Like {@linkcode Signature.bind}, but arguments may be missing. */
  bindPartial(...args: unknown[]): BoundArguments {
    return this.#bind(args, true);
  }

  /** The parameter list as it is declared, such as `(x, y = 2)`. */
  toString(): string {
    return formatParameters(this.#binder.parameters);
  }

  #bind(args: unknown[], isPartial: boolean): BoundArguments {
    const values = this.#binder.bind(args, isPartial);
    const byName = new Map<string, unknown>();
    this.#binder.parameters.forEach(({ name, kind }, at) => {
      if (!(at in values)) return;
      byName.set(
        name,
        kind === "varPositional" ? values.slice(at) : values[at],
      );
    });
    return toBound(this.#binder.parameters, byName);
  }
}

/** The parameters behind a signature. */
export function declaredIn({ parameters }: Signature): readonly Declared[] {
  return Parameters.declaredIn(parameters as Parameters);
}

/** Completes the prototypes above, and returns the function that makes a signature. */
function setUpSignatures(): (binder: Binder) => Signature {
  showAs(Parameter.prototype, (parameter) => `<Parameter "${parameter}">`);
  showAs(Signature.prototype, (signature) => `<Signature ${signature}>`);
  const changes = "set delete clear getOrInsert getOrInsertComputed";
  for (const method of changes.split(" ")) {
    defineHidden(Parameters.prototype, method, () => {
      throw new TypeError("Cannot change a signature: it is read-only");
    });
  }
  return (binder) => new Signature(binder);
}

// With static blocks instead of this call, a bundler could not drop the classes
// from a program that never asks for a signature.
export const createSignature: (binder: Binder) => Signature =
  /* @__PURE__ */ setUpSignatures();
