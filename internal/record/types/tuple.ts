// What the compiler knows of a namedtuple. Nothing here exists at run time.

import type { AnyField, Field } from "../field.ts";
import type { Value } from "./record.ts";

/**
 * The compiler types destructuring by position only for what has an array's members,
 * so those that a namedtuple lacks are `never`.
 * @internal
 */
export type ArrayMembers =
  & Readonly<
    Record<
      Exclude<
        keyof readonly unknown[],
        number | symbol | "length" | "toString" | "toLocaleString"
      >,
      never
    >
  >
  & { readonly [Symbol.unscopables]: never };

/**
 * A namedtuple's places.
 * @internal
 */
export type Places<Fields extends readonly AnyField[]> =
  & Omit<
    & { readonly [At in keyof Fields & `${number}`]: Value<Fields[At], true> }
    & { readonly length: Fields["length"] }
    & ArrayMembers,
    Fields[number]["name"]
  >
  & {
    readonly [at: number]: Value<Fields[number], true>;
    [Symbol.iterator](): ArrayIterator<Value<Fields[number], true>>;
  };

type Spaced<Text, Separator extends string> = Text extends
  `${infer Before}${Separator}${infer After}`
  ? Spaced<`${Before} ${After}`, Separator>
  : Text;

type Words<Text, Found extends string[] = []> = Text extends
  `${infer Word} ${infer Rest}`
  ? Words<Rest, Word extends "" ? Found : [...Found, Word]>
  : Text extends "" ? Found
  : [...Found, Text];

type AsField<Entry, Optional extends boolean> = Entry extends
  Field<infer Name, infer V, infer Had, infer I, infer Known>
  ? Field<Name, V, Optional extends true ? true : Had, I, Known>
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
