// What the compiler knows of a check. Nothing here exists at run time.

/**
 * A validator that follows version 1 of the Standard Schema interface, as those
 * of Zod, Valibot and ArkType do, and as every Structure class does.
 */
export interface StandardSchema<Input = unknown, Output = Input> {
  /** The interface's one property. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (
      value: unknown,
      options?: {
        readonly libraryOptions?: Record<string, unknown> | undefined;
      } | undefined,
    ) => SchemaResult<Output> | Promise<SchemaResult<Output>>;
    readonly types?:
      | { readonly input: Input; readonly output: Output }
      | undefined;
  };
}

/**
 * A schema's verdict: the value to use, or the issues.
 * @internal
 */
export type SchemaResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** @internal */
export interface SchemaIssue {
  /** What is wrong. */
  readonly message: string;
  /** Where it is. */
  readonly path?:
    | readonly (PropertyKey | { readonly key: PropertyKey })[]
    | undefined;
}

/**
 * A Standard Schema that also gives its JSON Schema.
 * @internal
 */
export interface Described<Input = unknown, Output = Input> {
  /** The interface's one property. */
  readonly "~standard": StandardSchema<Input, Output>["~standard"] & {
    readonly jsonSchema: Readonly<
      Record<
        "input" | "output",
        (options: {
          readonly target: string;
          readonly libraryOptions?: Record<string, unknown> | undefined;
        }) => Record<string, unknown>
      >
    >;
  };
}

/**
 * A check that `is` has made. `Fixed` is its output in a frozen class. It is
 * `OneWay` if it cannot take its own output, and `Optional` if its key may be
 * left out.
 * @internal
 */
export interface Built<
  Input,
  Output,
  Fixed = Output,
  OneWay = false,
  Optional = false,
> extends Described<Input, Output> {
  /** Only for the compiler: it is not there at run time. */
  readonly "~built"?: { fixed: Fixed; oneWay: OneWay; optional: Optional };
}

type Constructor<Instance = unknown> = abstract new (
  ...args: never
) => Instance;

type Types<C> = C extends StandardSchema ? NonNullable<C["~standard"]["types"]>
  : never;

/** What only the checks of `is` know, or else what holds for any other. */
type Trait<C, Name extends "fixed" | "oneWay" | "optional", Else> =
  "~built" extends keyof C
    ? NonNullable<C["~built"]> extends Record<Name, infer Found> ? Found : never
    : Else;

/** @internal */
export type Literal = string | number | boolean | null;

/** @internal */
export type OutputOf<C> = C extends Literal ? C
  : C extends Constructor<infer Instance> ? Instance
  : Types<C>["output"];

/** @internal */
export type InputOf<C> = C extends Literal ? C
  : C extends Constructor<infer Instance> ? Instance | Types<C>["input"]
  : Types<C>["input"];

/** @internal */
export type FixedOf<C> = C extends unknown ? Trait<C, "fixed", OutputOf<C>>
  : never;

/** @internal */
export type IsOptional<C> = true extends
  (C extends unknown ? Trait<C, "optional", false> : never) ? true
  : false;

/**
 * Classes are not compared, since one that holds itself is not yet complete.
 * @internal
 */
export type IsOneWay<C> = false extends (
  C extends Literal | Constructor ? false
    : "~built" extends keyof C ? Trait<C, "oneWay", false>
    : NoneFits<OutputOf<C>, InputOf<C>>
) ? false
  : true;

/**
 * What a field's type must remember of its check.
 * @internal
 */
export interface Traits<C> {
  /** Its output in a frozen class. */
  readonly fixed: FixedOf<C>;
  /** Whether it cannot take its own output. */
  readonly oneWay: IsOneWay<C>;
  /** Whether it accepts `undefined`, so that data may lack its key. */
  readonly mayLack: C extends Constructor ? false
    : "~any" extends keyof C ? false
    : StandardSchema extends C ? false
    : unknown extends InputOf<C> ? undefined extends OutputOf<C> ? true : false
    : undefined extends InputOf<C> ? true
    : false;
}

/** @internal */
export type NoneFits<Output, Input> = unknown extends Output ? false
  : [Extract<Output, Input> | Extract<Input, Output>] extends [never] ? true
  : false;
