// What the compiler knows of a record. Nothing here exists at run time.

import type { Keywords } from "../inspect/keywords.ts";
import type { AnyField, Field } from "./field.ts";
import type { StandardSchema } from "./standard_schema.ts";

/**
 * Carries a record's fields and whether it is frozen. It is a method so that,
 * where a subclass adds to it, the last one counts.
 * @internal
 */
export interface Typed<Fields, Frozen = boolean> {
  /** Only for the compiler: it is not there at run time. */
  "~fields"?(): [Fields, Frozen];
}

/** @internal */
export type OutputOf<Check extends StandardSchema> = Check extends
  abstract new (...args: never) => infer Instance ? Instance
  : NonNullable<Check["~standard"]["types"]>["output"];

/** @internal */
export type InputOf<Check extends StandardSchema> = Check extends
  abstract new (...args: never) => infer Instance
  ? Instance | NonNullable<Check["~standard"]["types"]>["input"]
  : NonNullable<Check["~standard"]["types"]>["input"];

type Value<F> = F extends Field<string, infer V, boolean, unknown> ? V : never;

type Input<F> = F extends Field<string, unknown, infer Optional, infer I>
  ? (Optional extends true ? I | undefined : I)
  : never;

type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

/** @internal */
export type Properties<F extends AnyField, Frozen> = Frozen extends true
  ? { readonly [Each in F as Each["name"]]: Value<Each> }
  : { [Each in F as Each["name"]]: Value<Each> };

/** @internal */
export type Inputs<F extends AnyField> = Flat<
  & {
    [Each in F as Each["optional"] extends true ? never : Each["name"]]: Input<
      Each
    >;
  }
  & {
    [Each in F as Each["optional"] extends true ? Each["name"] : never]?: Input<
      Each
    >;
  }
>;

/** The arguments by position. Those with defaults at the end may be left out. */
type Positional<Fields, Optional extends unknown[] = []> = Fields extends
  readonly [...infer Before, infer Last extends { optional: true }]
  ? Positional<Before, [Input<Last>?, ...Optional]>
  : Fields extends readonly unknown[]
    ? [...{ [At in keyof Fields]: Input<Fields[At]> }, ...Optional]
  : never;

/**
 * One constructor for each number of arguments before `kw`, then the positional
 * one. Few of them fit any one call, which keeps the compiler's errors short.
 * @internal
 */
export type Constructors<
  Fields,
  Instance,
  Rest = Fields,
  Before extends unknown[] = [],
  Found = unknown,
> = Rest extends
  readonly [infer First extends AnyField, ...infer After extends AnyField[]]
  ? Constructors<
    Fields,
    Instance,
    After,
    [...Before, Input<First>],
    & Found
    & (new (
      ...args: [...Before, Keywords<Inputs<First | After[number]>>]
    ) => Instance)
  >
  : Found & (new (...args: Positional<Fields>) => Instance);

/**
 * A parent's fields with more added. A repeated name keeps its position.
 * @internal
 */
export type Merged<
  Old extends readonly AnyField[],
  New extends readonly AnyField[],
> = [Old[number]["name"] & New[number]["name"]] extends [never]
  ? [...Old, ...New]
  : [
    ...{ [At in keyof Old]: Repeated<Old[At], New[number]> },
    ...Fresh<New, Old[number]["name"]>,
  ];

type Repeated<Old extends AnyField, New extends AnyField> = Old["name"] extends
  New["name"] ? Extract<New, { name: Old["name"] }> : Old;

type Fresh<Fields, Taken, Found extends AnyField[] = []> = Fields extends
  readonly [infer First extends AnyField, ...infer Rest]
  ? Fresh<Rest, Taken, First["name"] extends Taken ? Found : [...Found, First]>
  : Found;

/**
 * A parent's instance, less the properties that the child types otherwise: an
 * intersection could neither widen them nor make them read-only.
 * @internal
 */
export type Inherited<Parent, F extends AnyField, Freezes> = Without<
  Parent,
  F extends unknown
    ? F["name"] extends keyof Parent ? Freezes extends true ? F["name"]
      : [Value<F>] extends [Parent[F["name"]]] ? never
      : F["name"]
    : never
    : never
>;

type Without<T, Names> = [Names] extends [never] ? T
  : { [Key in keyof T as Exclude<Key, Names>]: T[Key] };

/**
 * What `replace` takes. A class that lists `_fields` has no types to offer.
 * @internal
 */
export type Changes<Fields> = Fields extends readonly AnyField[]
  ? { [Each in Fields[number] as Each["name"]]?: Input<Each> }
  : Record<string, unknown>;

/**
 * A namedtuple's places. The compiler types destructuring by position only for
 * what has an array's members, so those that are not there are `never`.
 * @internal
 */
export type Places<Fields extends readonly AnyField[]> =
  & Omit<
    & { readonly [At in keyof Fields & `${number}`]: Value<Fields[At]> }
    & { readonly length: Fields["length"] }
    & {
      readonly [
        Member in Exclude<
          keyof readonly unknown[],
          | number
          | "length"
          | "toString"
          | "toLocaleString"
          | typeof Symbol.iterator
        >
      ]: never;
    },
    Fields[number]["name"]
  >
  & {
    readonly [at: number]: Value<Fields[number]>;
    [Symbol.iterator](): ArrayIterator<Value<Fields[number]>>;
  };

type Shape<Parent> = Parent extends { readonly prototype: infer Record }
  ? "~fields" extends keyof Record
    ? Record extends Typed<infer Fields, infer Frozen> ? [Fields, Frozen]
    : never
  : [Listed<Parent>, false]
  : never;

/** Names in a subclass's `_fields` are only strings to the compiler. */
type Listed<Parent> = Parent extends { _fields: string[] }
  ? Field<never, unknown, true>[]
  : [];

/** @internal */
export type FieldsOf<Parent> = Shape<Parent>[0] extends
  infer Fields extends readonly AnyField[] ? Fields
  : never;

/** @internal */
export type IsFrozen<Parent> = Shape<Parent>[1] extends true ? true : false;

/** @internal */
export type Instance<
  Parent extends { readonly prototype: unknown },
  Fields extends readonly AnyField[],
  Frozen,
> =
  & Inherited<
    Parent["prototype"],
    Fields[number],
    IsFrozen<Parent> extends true ? false : Frozen
  >
  & Properties<Fields[number], Frozen>
  & Typed<Fields, Frozen>;

/** @internal */
export type Subclass<Parent, Fields extends readonly AnyField[], Record> =
  & Constructors<Fields, Record>
  & Omit<Parent, "prototype" | "~standard" | "_fields">
  & StandardSchema<Inputs<Fields[number]>, Record>
  & { readonly prototype: Record; _fields: readonly string[] };

type Spaced<Text, Mark extends string> = Text extends
  `${infer Before}${Mark}${infer After}` ? Spaced<`${Before} ${After}`, Mark>
  : Text;

type Words<Text, Found extends string[] = []> = Text extends
  `${infer Word} ${infer Rest}`
  ? Words<Rest, Word extends "" ? Found : [...Found, Word]>
  : Text extends "" ? Found
  : [...Found, Text];

type AsField<Entry, Optional extends boolean> = Entry extends
  Field<infer Name, infer V, infer Had, infer I>
  ? Field<Name, V, Optional extends true ? true : Had, I>
  : Field<Entry & string, unknown, Optional>;

/** Works from the end, where the defaults belong. */
type WithDefaults<Entries, Defaults, Found extends AnyField[] = []> =
  [Entries, Defaults] extends [
    readonly [...infer Before, infer Last],
    readonly [unknown, ...infer Left],
  ] ? WithDefaults<Before, Left, [AsField<Last, true>, ...Found]>
    : Entries extends readonly unknown[] ? [
        ...{ [At in keyof Entries]: AsField<Entries[At], false> },
        ...Found,
      ]
    : never;

/**
 * A namedtuple's fields. Names that only the running program knows, as those
 * that `rename` makes, give a record of any keys.
 * @internal
 */
export type TupleFields<List, Defaults, Rename> = (
  true extends Rename ? Unknown
    : string extends List ? Unknown
    : string[] extends List ? Unknown
    : WithDefaults<
      List extends string ? Words<Spaced<Spaced<List, ",">, "\n">> : List,
      Defaults
    >
) extends infer Fields extends readonly AnyField[] ? Fields
  : never;

type Unknown = Field<string, unknown, true>[];
