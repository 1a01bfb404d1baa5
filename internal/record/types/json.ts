// The static type of a record's JSON. Nothing here exists at run time.

import type { Callable } from "../../objects.ts";
import type { ByName, EntryTrait, Flat, Typed, Value } from "./record.ts";

/** What JSON leaves out of an object, and writes as `null` in an array. */
type Unwritten = undefined | symbol | Callable;

/**
 * What `JSON.parse(JSON.stringify(…))` gives for a type. `InRecord`, a bigint, a Set
 * and a Map are taken to have their checks from `is`.
 * @internal
 */
export type Json<T, Secrets, InRecord = false> = unknown extends T ? unknown
  : T extends string | number | boolean | null ? T
  : T extends bigint ? InRecord extends true ? string : never
  : T extends Unwritten ? undefined
  : T extends { toJSON(key: never): infer Result }
    ? Json<Result, Secrets, InRecord>
  : string extends keyof T
    ? { [key: string]: Json<Exclude<T[keyof T], Unwritten>, Secrets, InRecord> }
  : "~fields" extends keyof T
    ? T extends Typed<infer Fields> ? RecordJson<ByName<Fields>, Secrets>
    : never
  : [T, InRecord] extends
    [ReadonlySet<unknown> | ReadonlyMap<unknown, unknown>, false]
    ? Record<string, never>
  : T extends ReadonlyMap<infer Key, infer Item>
    ? [ItemJson<Key, Secrets, InRecord>, ItemJson<Item, Secrets, InRecord>][]
  : T extends ReadonlySet<infer Item> ? ItemJson<Item, Secrets, InRecord>[]
  : T extends readonly unknown[]
    ? { -readonly [At in keyof T]: ItemJson<T[At], Secrets, InRecord> }
  // A class that lists `_fields` has no types to offer.
  : `_${string}` extends keyof T ? Record<string, unknown>
  : ObjectJson<T, Secrets, InRecord>;

type ItemJson<Item, Secrets, InRecord> = Item extends Unwritten ? null
  : Json<Item, Secrets, InRecord>;

/** Whether JSON has a key for a value "always", "sometimes" or "never". */
type Presence<T> = [T] extends [Unwritten] ? "never"
  : undefined extends T ? "sometimes"
  : "always";

type ObjectJson<T, Secrets, InRecord> = Flat<
  & {
    -readonly [
      Key in keyof T as Presence<T[Key]> extends "always" ? Exclude<Key, symbol>
        : never
    ]-?: Json<T[Key], Secrets, InRecord>;
  }
  & {
    -readonly [
      Key in keyof T as Presence<T[Key]> extends "sometimes"
        ? Exclude<Key, symbol>
        : never
    ]?: Json<Exclude<T[Key], undefined>, Secrets, InRecord>;
  }
>;

type RecordJson<Named, Secrets> = ObjectJson<
  {
    [Key in keyof Named as KeyInJson<Named[Key], Key>]:
      [Secrets, EntryTrait<Named[Key], "secret", false>] extends ["mask", true]
        ? "***" | (undefined extends Value<Named[Key]> ? undefined : never)
        : EntryTrait<Named[Key], "encoded", Value<Named[Key]>>;
  },
  Secrets,
  true
>;

type KeyInJson<Entry, Name> = EntryTrait<Entry, "alias", undefined> extends
  infer Alias extends string ? Alias
  : Name;
