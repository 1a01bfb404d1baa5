// One field: its declaration, and what it does with a value.

import { limitDepth, ValueError } from "../errors.ts";
import { isIdentifier, isObject, nameOf, tagOf } from "../values.ts";
import { ANYTHING, isSchema, type Rule, ruleOf } from "./checks.ts";
import { checkOptions, type Fault, misuse, refusal } from "./faults.ts";
import { brief } from "./repr.ts";
import type { StandardSchema } from "./standard_schema.ts";
import type { InputOf, OutputOf } from "./types.ts";

/**
 * A field's declaration, as {@linkcode field} returns it. It holds a `Value`, and
 * takes an `Input`, which differs where the check converts.
 */
export interface Field<
  Name extends string = string,
  Value = unknown,
  Optional extends boolean = false,
  Input = Value,
> {
  /** Its name. */
  readonly name: Name;
  /** Its check, if it has one. */
  readonly check: StandardSchema<Input, Value> | undefined;
  /** Whether it has a default or a factory. */
  readonly optional: Optional;
  /** Its default, if it has one. */
  readonly default: Input | undefined;
  /** What makes its default, if anything does. */
  readonly factory: (() => Input) | undefined;
}

/** A {@linkcode Field} of any kind. */
export type AnyField = Field<string, unknown, boolean>;

export class Slot implements AnyField {
  readonly name: string;
  readonly check: StandardSchema | undefined;
  readonly optional: boolean;
  readonly default: unknown;
  readonly factory: (() => unknown) | undefined;
  readonly #rule: Rule;

  constructor(name: string, check?: StandardSchema, options: Defaults = {}) {
    this.name = name;
    this.check = check;
    this.optional = "default" in options || options.factory !== undefined;
    this.default = options.default;
    this.factory = options.factory;
    this.#rule = check === undefined ? ANYTHING : ruleOf(check);
    Object.freeze(this);
  }

  get rule(): Rule {
    return this.#rule;
  }

  get isChecked(): boolean {
    return this.#rule !== ANYTHING;
  }

  /** Runs the check, and files any faults under the field's name. */
  judge(value: unknown, faults: Fault[]): unknown {
    const before = faults.length;
    const result = this.#rule.judge(value, faults);
    for (let at = before; at < faults.length; at++) {
      faults[at]!.path.unshift(this.name);
    }
    return result;
  }

  /** The value itself, or the default in place of `undefined`. */
  orDefault(value: unknown): unknown {
    if (value !== undefined) return value;
    const { factory } = this;
    return factory === undefined ? this.default : factory();
  }

  /** What the check makes of a value. A refusal is thrown. */
  accept(value: unknown, owner: object): unknown {
    const faults: Fault[] = [];
    const result = this.judge(value, faults);
    if (faults.length > 0) throw refusal(nameOf(owner), faults);
    return result;
  }
}

interface Defaults {
  readonly default?: unknown;
  readonly factory?: (() => unknown) | undefined;
}

/** Why a value cannot name a field; `undefined` if it can. */
export function faultOfName(name: unknown): string | undefined {
  if (!isIdentifier(name)) return `${brief(name)} is not an identifier`;
  if (name === "__proto__" || name === "constructor") {
    return `a field named ${brief(name)} would break the object`;
  }
}

/** Whether records can share a value: nothing in it can be changed. */
function isImmutable(root: unknown, action: string): boolean {
  const seen = new Set<unknown>();
  function visit(value: unknown, depth: number): boolean {
    if (!isObject(value) || seen.has(value)) return true;
    seen.add(value);
    limitDepth(depth, action);
    // Freezing stops neither a setter nor the methods of a Date, Map or Set.
    return Object.isFrozen(value) && /^(Object|Array)$/.test(tagOf(value)) &&
      Object.values(Object.getOwnPropertyDescriptors(value))
        .every((part) => !part.set && visit(part.value, depth + 1));
  }
  return visit(root, 1);
}

/**
 * Declares a field for `Structure.withFields` or `namedtuple`. Its check is any
 * Standard Schema, and what the check returns is what is stored.
 *
 * @example
 * ```ts
 * import { field, is, Structure } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 * import { z } from "zod";
 *
 * class Order extends Structure.withFields([
 *   field("name", is.string),
 *   field("shares", is.nonNegativeInteger, { default: 0 }),
 *   field("tags", z.array(z.string()), { factory: () => [] }),
 * ], { frozen: true }) {}
 *
 * assertEquals(String(new Order("GOOG")), "Order('GOOG', 0, [])");
 * ```
 */
export function field<
  const Name extends string,
  Check extends StandardSchema = StandardSchema,
>(
  name: Name,
  check?: Check,
): Field<Name, OutputOf<Check>, false, InputOf<Check>>;
/**
 * Declares a field that may be left out. A missing or `undefined` value becomes
 * the `default`, or what the `factory` returns, and then goes through the check.
 * A `default` that could be changed is refused: records would share it.
 */
export function field<
  const Name extends string,
  Check extends StandardSchema = StandardSchema,
>(
  name: Name,
  check: Check | undefined,
  options:
    | { readonly default: InputOf<Check> }
    | { readonly factory: () => InputOf<Check> },
): Field<Name, OutputOf<Check>, true, InputOf<Check>>;
export function field(
  name: string,
  check?: StandardSchema,
  options: Defaults = {},
): AnyField {
  const fault = faultOfName(name);
  if (fault) throw new TypeError(`Cannot declare a field: ${fault}`);
  const action = `declare the field ${name}`;
  if (check !== undefined && !isSchema(check)) {
    throw misuse(action, "a Standard Schema, such as is.any()", check);
  }
  checkOptions(action, options, { default: "any", factory: "any" });
  const { factory } = options;
  if (factory !== undefined && typeof factory !== "function") {
    throw misuse(action, "a function as its factory", factory);
  }
  if (factory !== undefined && "default" in options) {
    throw new TypeError(`Cannot ${action}: it has a default and a factory`);
  }
  if (!isImmutable(options.default, action)) {
    throw new ValueError(
      `Cannot ${action}: all records would share its mutable default ` +
        `${brief(options.default)}; use a factory`,
    );
  }
  return new Slot(name, check, options);
}
