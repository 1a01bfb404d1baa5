// `field`: one field's declaration.

import type { FieldInfo } from "../checks/field_info.ts";
import { AnyCheck } from "../checks/kinds/any.ts";
import { checkOf, isSchema } from "../checks/standard.ts";
import type {
  InputOf,
  IsOptional,
  OutputOf,
  StandardSchema,
  Traits,
} from "../checks/types.ts";
import { limitDepth, ValueError } from "../errors.ts";
import {
  FIELD_OPTIONS,
  type FieldOptions,
  type OptionValues,
  optionValuesOf,
} from "../field_options.ts";
import { isIdentifier, isObject, isTemporal, tagOf } from "../objects.ts";
import { assertOptions } from "../options.ts";
import { MASK } from "../values/forms.ts";
import { brief } from "../values/repr.ts";

/**
 * A field's declaration, as {@linkcode field} returns it. It holds a `Value`, and
 * takes an `Input`, which differs where the check converts. Its options, such as
 * `alias` and `doc`, are properties too.
 */
export interface Field<
  Name extends string = string,
  Value = unknown,
  Optional extends boolean = false,
  Input = Value,
  Known = unknown,
> extends OptionValues {
  /** Its name. */
  readonly name: Name;
  /** Its check, if it has one. */
  readonly check: StandardSchema<Input, Value> | undefined;
  /** Whether it has a default, a factory or `is.optional`. */
  readonly optional: Optional;
  /** Its default, if it has one. */
  readonly default: Input | undefined;
  /** What makes its default, if anything does. */
  readonly factory: (() => Input) | undefined;
  /** Whether it is printed as `***`. */
  readonly secret: boolean;
  /** Only for the compiler. The wide union keeps it out of comparisons. */
  readonly "~traits"?: Known | NonNullable<unknown> | null | undefined;
}

/** A {@linkcode Field} of any kind. */
export type AnyField = Field<string, unknown, boolean>;

/**
 * The default of a type parameter for an alias. Any string is one, but no alias is
 * inferred as this.
 * @internal
 */
export type NoAlias = string & { readonly "~noAlias"?: true };

/**
 * What `asJson` must know of a field.
 * @internal
 */
export interface FieldTraits<Check, Alias, Secret> extends Traits<Check> {
  /** Its key in JSON, if that is not its name. */
  readonly alias: "~noAlias" extends keyof Alias ? undefined : Alias;
  /** Whether it is a secret. */
  readonly secret: Secret;
}

/** @internal */
export type Fallback<Input> =
  | { readonly default: Input }
  | { readonly factory: () => Input };

type Options = Partial<OptionValues> & {
  readonly default?: unknown;
  readonly factory?: (() => unknown) | undefined;
};

/**
 * The public face of a FieldInfo, which `field` and `fields` return. Its name is
 * empty until an object's key gives it one.
 */
export class FieldDeclaration {
  static readonly "~label" = "field(…)";
  readonly name: string;
  readonly check: StandardSchema | undefined;
  readonly optional: boolean;
  readonly default: unknown;
  readonly factory: (() => unknown) | undefined;
  readonly #options: Options;
  readonly #info: FieldInfo;

  constructor(name: string, check?: StandardSchema, options: Options = {}) {
    const action = `declare ${name ? `the field ${name}` : "a field"}`;
    assertFieldOptions(action, options);
    const { alias, secret, factory } = options;
    const own = check === undefined ? new AnyCheck() : checkOf(check, action);
    this.#options = { ...options };
    this.#info = {
      name,
      key: alias ?? name,
      check: own,
      isChecked: !(own instanceof AnyCheck),
      hasDefault: "default" in options || factory !== undefined,
      default: options.default,
      factory,
      isSecret: secret === true,
      options: this,
    };
    this.name = name;
    this.check = check;
    this.optional = this.#info.hasDefault || own.isOptional;
    this.default = options.default;
    this.factory = factory;
    Object.assign(this, optionValuesOf(options), {
      secret: this.#info.isSecret,
    });
    Object.freeze(this);
  }

  static infoOf(field: FieldDeclaration): FieldInfo {
    return field.#info;
  }

  /** A repeated field stays secret, unless it says `secret: false`. */
  static repeating(
    field: FieldDeclaration,
    old: FieldDeclaration | undefined,
  ): FieldDeclaration {
    if (!old?.secret || field.#options.secret !== undefined) return field;
    return FieldDeclaration.copy(field, field.name, { secret: true });
  }

  /** A copy under a name, which keeps every option that it is not told to change. */
  static copy(
    field: FieldDeclaration,
    name: string,
    changes?: Options,
  ): FieldDeclaration {
    return new FieldDeclaration(name, field.check, {
      ...field.#options,
      ...changes,
    });
  }
}

/** The constructor adds the options as properties. */
export interface FieldDeclaration extends OptionValues {
  readonly secret: boolean;
}

function assertFieldOptions(action: string, options: Options): void {
  assertOptions(action, options, {
    default: "any",
    factory: "function",
    ...FIELD_OPTIONS,
  });
  if (options.factory !== undefined && "default" in options) {
    throw new TypeError(`Cannot ${action}: it has a default and a factory`);
  }
  if (!isImmutable(options.default, action)) {
    throw new ValueError(
      `Cannot ${action}: all records would share its mutable default ` +
        `${options.secret ? MASK : brief(options.default)}; use a factory`,
    );
  }
}

/** Whether records can share a value: nothing in it can be changed. */
function isImmutable(root: unknown, action: string): boolean {
  const seen = new Set<unknown>();
  function visit(value: unknown, depth: number): boolean {
    if (!isObject(value) || seen.has(value) || isTemporal(value)) return true;
    seen.add(value);
    limitDepth(depth, action);
    // Freezing stops neither a setter nor the methods of a Date, Map or Set.
    return Object.isFrozen(value) && /^(Object|Array)$/.test(tagOf(value)) &&
      Object.values(Object.getOwnPropertyDescriptors(value))
        .every((part) => !part.set && visit(part.value, depth + 1));
  }
  return visit(root, 1);
}

/** Why a value cannot name a field; `undefined` if it can. */
export function problemWithName(name: unknown): string | undefined {
  if (!isIdentifier(name)) return `${brief(name)} is not an identifier`;
  if (name === "__proto__" || name === "constructor") {
    return `a field named ${brief(name)} would break the object`;
  }
}

/**
 * Declares a field for `Structure.withFields` or `namedtuple`. Its check is any
 * Standard Schema, and what the check returns is what is stored.
 *
 * @example
 * ```ts
 * import { field, is, Structure } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * class Order extends Structure.withFields([
 *   field("name", is.string, { alias: "Ticker" }),
 *   field("shares", is.nonNegativeInteger, { default: 0 }),
 *   field("tags", is.array(is.string), { factory: () => [] }),
 * ], { frozen: true }) {}
 *
 * assertEquals(String(Order.from({ Ticker: "GOOG" })), "Order('GOOG', 0, [])");
 * ```
 *
 * @typeParam Name The field's name.
 * @typeParam Check The check, which gives the field its type.
 * @typeParam Alias Its name in JSON.
 * @typeParam Secret Whether it is a secret.
 * @param name An identifier.
 * @param check Any Standard Schema. Without one, the field takes any value.
 * @param options `alias`, `secret` and `doc`.
 * @returns The declaration.
 * @throws {TypeError} If the name, the check or an option is not allowed.
 */
export function field<
  const Name extends string,
  Check extends StandardSchema = StandardSchema,
  const Alias extends string = NoAlias,
  Secret extends boolean = boolean,
>(
  name: Name,
  check?: Check,
  options?: FieldOptions<Alias, Secret> & {
    readonly default?: never;
    readonly factory?: never;
  },
): Field<
  Name,
  OutputOf<Check>,
  IsOptional<Check>,
  InputOf<Check>,
  FieldTraits<Check, Alias, Secret>
>;
/** Declares a field for an object of fields, whose key names it. */
export function field<
  Check extends StandardSchema,
  const Alias extends string = NoAlias,
  Secret extends boolean = boolean,
>(
  check: Check,
  options?: FieldOptions<Alias, Secret> & {
    readonly default?: never;
    readonly factory?: never;
  },
): Field<
  "",
  OutputOf<Check>,
  IsOptional<Check>,
  InputOf<Check>,
  FieldTraits<Check, Alias, Secret>
>;
/** Declares a field that may be left out, for an object of fields. */
export function field<
  Check extends StandardSchema,
  const Alias extends string = NoAlias,
  Secret extends boolean = boolean,
>(
  check: Check,
  options: FieldOptions<Alias, Secret> & NoInfer<Fallback<InputOf<Check>>>,
): Field<
  "",
  OutputOf<Check>,
  true,
  InputOf<Check>,
  FieldTraits<Check, Alias, Secret>
>;
/**
 * Declares a field that may be left out. A missing or `undefined` value becomes
 * the `default`, or what the `factory` returns, and then goes through the check.
 * A `default` that could be changed throws: records would share it.
 */
export function field<
  const Name extends string,
  Check extends StandardSchema = StandardSchema,
  const Alias extends string = NoAlias,
  Secret extends boolean = boolean,
>(
  name: Name,
  check: Check | undefined,
  options: FieldOptions<Alias, Secret> & NoInfer<Fallback<InputOf<Check>>>,
): Field<
  Name,
  OutputOf<Check>,
  true,
  InputOf<Check>,
  FieldTraits<Check, Alias, Secret>
>;
export function field(
  name: unknown,
  check?: unknown,
  options?: Options,
): AnyField {
  if (isSchema(name)) return new FieldDeclaration("", name, check as Options);
  const problem = problemWithName(name);
  if (problem) throw new TypeError(`Cannot declare a field: ${problem}`);
  return new FieldDeclaration(String(name), check as StandardSchema, options);
}
