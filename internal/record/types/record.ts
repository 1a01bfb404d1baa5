// What the compiler knows of a record. Nothing here exists at run time.
//
// A class's fields are a tuple if it is called by position. If it is called by
// name they are the declaration's own object type, and the types that are mapped
// from it keep each key's doc comment and its place in the source.

import type {
  Described,
  InputOf,
  OutputOf,
  StandardSchema,
  Traits,
  Verdict,
} from "../../checks/types.ts";
import type { Keywords } from "../../inspect/keywords.ts";
import type { UnknownKeys } from "../../options.ts";
import type { AnyField, Field } from "../field.ts";

/**
 * Carries a record's fields and its mode. It is a method so that, where a
 * subclass adds to it, the last one counts. `object` keeps the fields out of
 * comparisons, where a generic class would not match its own `prototype`.
 * @internal
 */
export interface Typed<Fields, Frozen = boolean, Checked = boolean> {
  /** Only for the compiler: it is not there at run time. */
  "~fields"?(): [Fields | object, Frozen, Checked];
}

/** @internal */
export type Entries = { readonly [name: string]: StandardSchema | AnyField };

/** @internal */
export interface ClassOptions<Fields, Frozen, Checked> {
  /** Whether nothing can be assigned. */
  frozen?: Frozen;
  /** Whether assignments are checked, as they are unless this is `false`. */
  checkAssignment?: Checked;
  /** With `"ignore"`, `from`, `fromRow` and `validate` drop this class's unknown keys. */
  unknown?: UnknownKeys;
  /** A rule across fields. It returns `true`, or what is wrong and perhaps where. */
  check?: (fields: ReadOnly<ByName<Fields>, Frozen>) => Verdict;
}

/** @internal */
export type Row =
  | readonly unknown[]
  | Readonly<Record<string, unknown>>
  | (object & { readonly [Symbol.unscopables]?: never });

type IsCheck<Entry> = "~standard" extends keyof Entry ? true : false;

/** @internal */
export type EntryTrait<Entry, Name extends string, Else> = (
  IsCheck<Entry> extends true ? Traits<Entry>
    : Entry extends Field<string, unknown, boolean, unknown, infer Known>
      ? Known
    : never
) extends infer Known ? Name extends keyof Known ? Known[Name] : Else
  : never;

/** @internal */
export type Value<Entry, Frozen = false> = Entry extends unknown
  ? [Frozen] extends [true] ? EntryTrait<Entry, "fixed", Value<Entry>>
  : IsCheck<Entry> extends true ? OutputOf<Entry>
  : Entry extends Field<string, infer V, boolean, unknown> ? V
  : never
  : never;

type Input<Entry> = IsCheck<Entry> extends true ? InputOf<Entry>
  : Entry extends Field<string, unknown, infer Optional, infer I>
    ? (Optional extends true ? I | undefined : I)
  : never;

/** @internal */
export type Flat<T> = { [Key in keyof T]: T[Key] } & unknown;

/** @internal */
export type ByName<Fields> = [Fields] extends [readonly AnyField[]]
  ? { [Each in Fields[number] as Each["name"]]: Each }
  : Fields;

/** @internal */
export type ReadOnly<Named, Frozen> = {
  readonly [Key in keyof Named]: Value<Named[Key], Frozen>;
};

type Writable<Named> = { -readonly [Key in keyof Named]: Value<Named[Key]> };

/**
 * Whether `Question["answer"]` is known to be `true`. A condition on a type
 * parameter stays unresolved, and a class cannot extend a type that depends on one.
 * Here such an answer fails the constraint of `infer`, and so counts as `false`.
 * `Question` must be a conditional type, or this would be resolved too early.
 */
type Surely<Question> = Question extends
  { answer: infer Known extends true | "unsure" } | { answer: unknown }
  ? "unsure" extends Known ? false : true
  : never;

/** As an alias this is one type for each answer, so the compiler caches `Surely` for it. */
type Answer<Value> = { answer: Value };

type Properties<Named, Frozen> = Frozen extends true ? ReadOnly<Named, true>
  : Writable<Named>;

type IsOmissible<Entry, Lax> = Entry extends { optional: true } ? true
  : Lax extends true ? EntryTrait<Entry, "mayLack", false>
  : false;

/** With `Lax`, a check that accepts `undefined` lets its key be left out. */
type MayLack<Named, Key extends keyof Named, Lax> = Surely<
  Key extends unknown ? Answer<IsOmissible<Named[Key], Lax>>
    : never
>;

/** @internal */
export type Inputs<Named, Lax = true> = Flat<
  & {
    -readonly [
      Key in keyof Named as MayLack<Named, Key, Lax> extends true ? never
        : Key
    ]: Input<Named[Key]>;
  }
  & {
    -readonly [
      Key in keyof Named as MayLack<Named, Key, Lax> extends true ? Key : never
    ]?: Input<Named[Key]>;
  }
>;

/** The arguments by position. Those with defaults at the end may be left out. */
type Positional<Fields, Optional extends unknown[] = []> = Fields extends
  readonly [...infer Before, infer Last] ? Surely<
    Last extends unknown ? Answer<IsOmissible<Last, false>> : never
  > extends true ? Positional<Before, [Input<Last>?, ...Optional]>
  : [...Arguments<Fields>, ...Optional]
  : Fields extends readonly unknown[] ? [...Arguments<Fields>, ...Optional]
  : never;

type Arguments<Fields extends readonly unknown[]> = {
  [At in keyof Fields]: Input<Fields[At]>;
};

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
      ...args: [...Before, Keywords<Inputs<ByName<Rest>, false>>]
    ) => Instance)
  >
  : Rest extends readonly unknown[]
    ? Found & (new (...args: Positional<Fields>) => Instance)
  : NamedConstructor<Inputs<Fields>, Instance>;

/** The condition is inside the signature, so that a class can extend it while it is unresolved. */
type NamedConstructor<Given, Instance> = new (
  ...args: [Record<never, never>] extends [Given]
    ? [fields?: Given | Keywords<Given>]
    : [fields: Given | Keywords<Given>]
) => Instance;

/**
 * A parent's fields with more added. A repeated name keeps its position.
 * @internal
 */
export type Merged<Old, New> = [Old] extends [readonly []]
  ? [New] extends [readonly AnyField[]] ? [...New] : New
  : [Old, New] extends [
    infer Old extends readonly AnyField[],
    infer New extends readonly AnyField[],
  ] ? MergedLists<Old, New>
  : Flat<Omit<ByName<Old>, keyof ByName<New>> & ByName<New>>;

type MergedLists<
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
 */
type Inherited<Parent, Named, Freezes> = Without<
  Parent,
  keyof Named & keyof Parent extends infer Key
    ? Key extends keyof Named & keyof Parent ? Freezes extends true ? Key
      : [Value<Named[Key]>] extends [Parent[Key]] ? never
      : Key
    : never
    : never
>;

type Without<T, Names> = [Names] extends [never] ? T
  : { [Key in keyof T as Exclude<Key, Names>]: T[Key] };

/**
 * What `replace` takes. A class that lists `_fields` has no types to offer.
 * @internal
 */
export type Changes<Fields> = unknown extends Fields ? Record<string, unknown>
  : Optionally<ByName<Fields>>;

type Optionally<Named> = { -readonly [Key in keyof Named]?: Input<Named[Key]> };

type TypedParent<Parent> = Parent extends { readonly prototype: infer Record }
  ? "~fields" extends keyof Record
    ? Record extends Typed<infer Fields, infer Frozen, infer Checked>
      ? [Fields, Frozen, Checked]
    : never
  : [Listed<Parent>, false, true]
  : never;

/** Names in a subclass's `_fields` are only strings to the compiler. */
type Listed<Parent> = Parent extends { _fields: string[] }
  ? Field<never, unknown, true>[]
  : [];

/** @internal */
export type FieldsOf<Parent> = TypedParent<Parent>[0];

/** @internal */
export type IsFrozen<Parent> = TypedParent<Parent>[1] extends true ? true
  : false;

/** @internal */
export type IsChecked<Parent> = TypedParent<Parent>[2] & boolean;

/** @internal */
export type Instance<
  Parent extends { readonly prototype: unknown },
  Fields,
  Frozen,
  Checked = boolean,
> =
  & Inherited<
    Parent["prototype"],
    ByName<Fields>,
    IsFrozen<Parent> extends true ? false : Frozen
  >
  & Properties<ByName<Fields>, Frozen>
  & Typed<Fields, Frozen, Checked>;

/** @internal */
export type Subclass<Parent, Fields, Record> =
  & Constructors<Fields, Record>
  & Omit<Parent, "prototype" | "~standard" | "_fields">
  & Described<Inputs<ByName<Fields>>, Record>
  & { readonly prototype: Record; _fields: readonly string[] };

/**
 * A record of another class that `replace` takes as a patch: each of its fields is one
 * of `Fields`, with a value that the field can hold or take.
 * @internal
 */
export type PatchOf<Fields, Patch> = "~fields" extends keyof Patch
  ? Patch extends Typed<infer Own> ? unknown extends Fields ? unknown
    : {
      readonly [Key in keyof ByName<Own>]: Key extends keyof ByName<Fields> ?
          | Value<ByName<Fields>[Key], true>
          | Input<ByName<Fields>[Key]>
          | NestedPatch<
            NonNullable<Value<ByName<Fields>[Key]>>,
            Value<ByName<Own>[Key]>
          >
          | undefined
        : undefined;
    }
  : never
  : never;

/** A patch's value, as a patch for the record that a field holds. */
type NestedPatch<Held, Given> = "~fields" extends keyof Held
  ? [Held] extends [Typed<infer Fields>]
    ? Given extends unknown ? Given & PatchOf<Fields, Given> : never
  : never
  : never;

/** @internal */
export type FieldSource = Entries | {
  readonly prototype: object;
  readonly _fields: unknown;
};

/**
 * A class that lists `_fields` has no types to offer, so any name is a field.
 * @internal
 */
export type NamedFields<Source> = Source extends
  { readonly prototype: infer Record; readonly _fields: unknown }
  ? "~fields" extends keyof Record ? ByName<FieldsOf<Source>>
  : { [name: string]: Field<string> }
  : Source;

/** @internal */
export type PartialFields<Named> = {
  [Key in keyof Named]: Field<
    "",
    Value<Named[Key]> | undefined,
    true,
    Input<Named[Key]> | undefined,
    OptionalTraits<Named[Key]>
  >;
};

/** The traits of a field that `partial` has made optional. */
interface OptionalTraits<Entry> {
  readonly fixed: Value<Entry, true> | undefined;
  readonly mayLack: true;
  readonly encoded: EntryTrait<Entry, "encoded", Value<Entry>> | undefined;
  readonly alias: EntryTrait<Entry, "alias", undefined>;
  readonly secret: EntryTrait<Entry, "secret", false>;
}
