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
 * `Optional` if its key may be left out. `Encoded` is its output with each codec's
 * encoded type in its place.
 * @internal
 */
export interface Built<
  Input,
  Output,
  Fixed = Output,
  Optional = false,
  Encoded = Output,
> extends Described<Input, Output> {
  /** Only for the compiler: it is not there at run time. */
  readonly "~built"?: {
    fixed: Fixed;
    optional: Optional;
    encoded: Encoded;
  };
}

type Constructor<Instance = unknown> = abstract new (
  ...args: never
) => Instance;

type Types<C> = C extends StandardSchema ? NonNullable<C["~standard"]["types"]>
  : never;

/** What only the checks of `is` know, or else what holds for any other. */
type Trait<C, Name extends "fixed" | "optional" | "encoded", Else> =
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

/**
 * What `is.row` takes: a class's input, where any value may be text instead.
 * @internal
 */
export type RowOf<C> = Types<C>["input"] extends infer Input
  ? { [Key in keyof Input]: Input[Key] | string | readonly string[] }
  : never;

/** @internal */
export type FixedOf<C> = C extends unknown ? Trait<C, "fixed", OutputOf<C>>
  : never;

/** @internal */
export type EncodedOf<C> = C extends { readonly _zod: unknown }
  ? ZodKinds<C> extends infer Kinds ? "transform" extends Kinds ? OutputOf<C>
    : "codec" extends Kinds ? InputOf<C>
    : OutputOf<C>
  : never
  : Trait<C, "encoded", OutputOf<C>>;

/** "codec" and "transform", if a Zod schema has them within eight levels. */
type ZodKinds<Schema, Depth extends unknown[] = []> = Depth["length"] extends 8
  ? never
  : Schema extends { readonly _zod: { readonly def: infer Def } }
    ? Def extends { type: "transform" } ? "transform"
    :
      | (Def extends { reverseTransform: unknown } ? "codec" : never)
      | ZodKinds<ZodChildren<Def>, [...Depth, 0]>
  : never;

type ZodChildren<Def> =
  | Def[
    & keyof Def
    & ("innerType" | "element" | "valueType" | "left" | "right" | "in" | "out")
  ]
  | (Def extends { shape: infer Shape } ? Shape[keyof Shape] : never)
  | (Def extends
    { options: readonly (infer Item)[] } | { items: readonly (infer Item)[] }
    ? Item
    : never);

/**
 * The decoded side of a codec: a check, or any class.
 * @internal
 */
export type Decodable = StandardSchema | { readonly prototype: object };

/**
 * A class as a check of its instances.
 * @internal
 */
export type DecodedCheck<D> = D extends StandardSchema ? D
  : D extends { readonly prototype: infer Instance } ? Built<Instance, Instance>
  : never;

/** @internal */
export type IsOptional<C> = true extends
  (C extends unknown ? Trait<C, "optional", false> : never) ? true
  : false;

/**
 * What a field's type must remember of its check.
 * @internal
 */
export interface Traits<C> {
  /** Its output in a frozen class. */
  readonly fixed: FixedOf<C>;
  /** Its output, with each codec's encoded type in its place. */
  readonly encoded: EncodedOf<C>;
  /** Whether it accepts `undefined`, so that data may lack its key. */
  readonly mayLack: C extends Constructor ? false
    : "~any" extends keyof C ? false
    : StandardSchema extends C ? false
    : unknown extends InputOf<C> ? undefined extends OutputOf<C> ? true : false
    : undefined extends InputOf<C> ? true
    : false;
}

/**
 * What a test of your own returns: `true`, or what is wrong and perhaps where.
 * @internal
 */
export type Verdict =
  | true
  | string
  | { readonly message: string; readonly path?: readonly PropertyKey[] };

/**
 * The limits of `is.where` that fit a type.
 * @internal
 */
export type Limits<T> = [T] extends [number] ? LimitsOf<number, never, never>
  : [T] extends [bigint] ? LimitsOf<bigint, never, never>
  : [T] extends [Date] ? LimitsOf<Date, never, never>
  : [T] extends [string] ? LimitsOf<never, number, RegExp>
  : [T] extends
    [readonly unknown[] | ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>]
    ? LimitsOf<never, number, never>
  : string extends keyof T ? LimitsOf<never, number, never>
  : never;

interface LimitsOf<Bound, Length, Pattern> {
  readonly min?: Bound | undefined;
  readonly max?: Bound | undefined;
  readonly minLength?: Length | undefined;
  readonly maxLength?: Length | undefined;
  readonly pattern?: Pattern | undefined;
}
