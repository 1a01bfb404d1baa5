// `is`: the built-in checks, and their types.

import { type Callable, isObject } from "../objects.ts";
import { assertOptions, type RowOptions, rowOptionsOf } from "../options.ts";
import { argumentError } from "../values/repr.ts";
import type { Check } from "./check.ts";
import { AnyCheck } from "./kinds/any.ts";
import { BigIntCheck } from "./kinds/bigint.ts";
import { BooleanCheck } from "./kinds/boolean.ts";
import { CodecCheck, type CodecFunctions } from "./kinds/codec.ts";
import { DateCheck } from "./kinds/date.ts";
import { DictCheck } from "./kinds/dict.ts";
import { InstanceCheck } from "./kinds/instance.ts";
import { LazyCheck } from "./kinds/lazy.ts";
import { ArrayCheck, SetCheck } from "./kinds/list.ts";
import { isLiteral, LiteralCheck } from "./kinds/literal.ts";
import { MapCheck } from "./kinds/map.ts";
import { NumberCheck } from "./kinds/number.ts";
import { OptionalCheck } from "./kinds/optional.ts";
import { RecordCheck } from "./kinds/record.ts";
import { RowCheck } from "./kinds/row.ts";
import { StringCheck } from "./kinds/string.ts";
import { WhereCheck } from "./kinds/where.ts";
import { checkOf, isSchema, schemaOf } from "./standard.ts";
import type {
  Built,
  Decodable,
  DecodedCheck,
  Described,
  EncodedOf,
  FixedOf,
  InputOf,
  IsOptional,
  Limits,
  Literal,
  OutputOf,
  RowOf,
  StandardSchema,
  Verdict,
} from "./types.ts";
import { UnionCheck } from "./union/union.ts";

function oneOf<Choice>(choices: readonly Choice[]): Check<OutputOf<Choice>> {
  const action = "use is.oneOf";
  const values = choices.filter((choice) => !isSchema(choice));
  for (const value of values) {
    if (isLiteral(value)) continue;
    throw argumentError(
      action,
      "a check, a string, a finite number, a boolean or null",
      value,
    );
  }
  const checks = choices.filter((choice) => isSchema(choice))
    .map((choice) => checkOf<Choice>(choice, action));
  // The output of a literal is the literal itself.
  if (values.length > 0) {
    checks.unshift(new LiteralCheck(values as OutputOf<Choice>[]));
  }
  const [first, ...others] = checks;
  if (first === undefined) {
    throw argumentError(action, "at least one choice", choices);
  }
  return others.length > 0 ? new UnionCheck(checks) : first;
}

function codec<E, D>(
  encoded: E,
  decoded: D,
  functions: CodecFunctions<OutputOf<E>, OutputOf<DecodedCheck<D>>>,
): Check<OutputOf<DecodedCheck<D>>> {
  const action = "use is.codec";
  assertOptions(action, functions, {
    decode: "function",
    encode: "function",
  });
  const { decode, encode } = functions;
  if (!decode || !encode) {
    throw argumentError(action, "both decode and encode", functions);
  }
  const decodedCheck = !isSchema(decoded) && hasPrototype(decoded)
    ? new InstanceCheck<OutputOf<DecodedCheck<D>>>(decoded)
    : checkOf(decoded as DecodedCheck<D>, action);
  return new CodecCheck(checkOf(encoded, action), decodedCheck, {
    decode,
    encode,
  });
}

function row<C>(Class: C, options: RowOptions | undefined): Check<OutputOf<C>> {
  const action = "use is.row";
  const record = typeof Class === "function" && isSchema(Class) &&
    checkOf(Class, action).base;
  if (!(record instanceof RecordCheck)) {
    throw argumentError(action, "a record class", Class);
  }
  return new RowCheck(record, rowOptionsOf(options));
}

function lazy(find: unknown): StandardSchema {
  const action = "use is.lazy";
  if (typeof find !== "function" || isSchema(find)) {
    throw argumentError(action, "a function that returns a check", find);
  }
  return schemaOf(new LazyCheck(() => checkOf(find(), action)));
}

function hasPrototype(value: unknown): value is Callable {
  return typeof value === "function" && isObject(value.prototype);
}

/**
 * The checks that need no library. A wrong type is a TypeError, and a wrong
 * value a ValueError. Each is a Standard Schema.
 *
 * @example
 * ```ts
 * import { field, is, Structure, ValueError } from "@mastery/structure";
 * import { assertThrows } from "@std/assert";
 *
 * class Age extends Structure.withFields([
 *   field("years", is.nonNegativeInteger),
 * ]) {}
 *
 * assertThrows(() => new Age(1.5), ValueError, "a non-negative integer");
 * assertThrows(() => Age.from({ years: "1" }), TypeError, "received '1'");
 * ```
 */
export const is: {
  /** Any string. */
  readonly string: Described<string>;
  /** `true` or `false`. */
  readonly boolean: Described<boolean>;
  /** A finite number. */
  readonly number: Described<number>;
  /** A safe integer: one that no other integer rounds to. */
  readonly integer: Described<number>;
  /** A finite number, 0 or more. */
  readonly nonNegativeNumber: Described<number>;
  /** A safe integer, 0 or more. */
  readonly nonNegativeInteger: Described<number>;
  /** A valid Date, or ISO 8601 text: a date, in UTC, or a time with its zone. */
  readonly date: Built<Date | string, Date>;
  /** A bigint, a safe integer, or decimal digits. In JSON it is text. */
  readonly bigint: Built<bigint | number | string, bigint>;
  /** Gives a field a type, and checks nothing. */
  any<T = unknown>(): Described<T> & { readonly "~any"?: true };
  /**
   * Narrows a check, by limits on its output or by a function that returns `true` or a
   * message. `min` and `max` are inclusive, and a string's length counts code points.
   */
  where<C extends StandardSchema>(
    check: C,
    rule: NoInfer<Limits<OutputOf<C>> | ((value: OutputOf<C>) => Verdict)>,
  ): Built<InputOf<C>, OutputOf<C>, FixedOf<C>, IsOptional<C>, EncodedOf<C>>;
  /** An array. It stores a new one, which a frozen class freezes. */
  array<C extends StandardSchema>(
    item: C,
  ): Built<
    readonly InputOf<C>[],
    OutputOf<C>[],
    readonly FixedOf<C>[],
    false,
    EncodedOf<C>[]
  >;
  /** A plain object with any keys. It stores a new one, as `array` does. */
  dict<C extends StandardSchema>(item: C): Built<
    { readonly [key: string]: InputOf<C> },
    { [key: string]: OutputOf<C> },
    { readonly [key: string]: FixedOf<C> },
    false,
    { [key: string]: EncodedOf<C> }
  >;
  /** A Set or an array. It stores a new Set, which is an array in JSON. */
  set<C extends StandardSchema>(item: C): Built<
    ReadonlySet<InputOf<C>> | readonly InputOf<C>[],
    Set<OutputOf<C>>,
    Set<FixedOf<C>>,
    false,
    Set<EncodedOf<C>>
  >;
  /** A Map or an array of pairs. It stores a new Map, which is pairs in JSON. */
  map<K extends StandardSchema, C extends StandardSchema>(
    key: K,
    item: C,
  ): Built<
    | ReadonlyMap<InputOf<K>, InputOf<C>>
    | readonly (readonly [InputOf<K>, InputOf<C>])[],
    Map<OutputOf<K>, OutputOf<C>>,
    Map<FixedOf<K>, FixedOf<C>>,
    false,
    Map<EncodedOf<K>, EncodedOf<C>>
  >;
  /** `undefined` too. Its field may be left out, and then has no key in JSON. */
  optional<C extends StandardSchema>(
    check: C,
  ): Built<
    InputOf<C> | undefined,
    OutputOf<C> | undefined,
    FixedOf<C> | undefined,
    true,
    EncodedOf<C> | undefined
  >;
  /** `null` too. */
  nullable<C extends StandardSchema>(
    check: C,
  ): Built<
    InputOf<C> | null,
    OutputOf<C> | null,
    FixedOf<C> | null,
    IsOptional<C>,
    EncodedOf<C> | null
  >;
  /** One of some literals and checks. Data that two would read differently is an issue. */
  oneOf<const Cs extends readonly (Literal | StandardSchema)[]>(
    ...choices: Cs
  ): Built<
    InputOf<Cs[number]>,
    OutputOf<Cs[number]>,
    FixedOf<Cs[number]>,
    IsOptional<Cs[number]>,
    EncodedOf<Cs[number]>
  >;
  /**
   * A check that is found on first use. A class that holds itself gives its own
   * type, which the compiler cannot infer: `is.lazy<Tree>(() => Tree)`.
   */
  lazy<
    Output = unknown,
    Input = Output | { readonly [key: string]: unknown },
    C extends StandardSchema | void = void,
  >(find: () => C): [C] extends [void] ? Built<NoInfer<Input>, NoInfer<Output>>
    : Built<
      InputOf<C>,
      OutputOf<C>,
      FixedOf<C>,
      false,
      EncodedOf<C>
    >;
  /**
   * A type of your own. A value that `encoded` accepts is decoded. The result, or any
   * other value, must pass `decoded`: a check, or a class, which means `instanceof`.
   * JSON, the JSON Schema and cells use the encoded form.
   */
  codec<E extends StandardSchema, D extends Decodable>(
    encoded: E,
    decoded: D,
    conversions: NoInfer<{
      readonly decode: (value: OutputOf<E>) => InputOf<DecodedCheck<D>>;
      readonly encode: (
        value: OutputOf<DecodedCheck<D>>,
      ) => OutputOf<E> | InputOf<E>;
    }>,
  ): Built<
    InputOf<E> | InputOf<DecodedCheck<D>>,
    OutputOf<DecodedCheck<D>>,
    FixedOf<DecodedCheck<D>>,
    false,
    EncodedOf<E>
  >;
  /**
   * Reads its input as `Class.fromRow(input, options)` does. Give it to a framework's
   * query, path, header and form validators, whose values are text.
   */
  row<C extends StandardSchema & { readonly prototype: object }>(
    Class: C,
    options?: RowOptions,
  ): Built<RowOf<C>, OutputOf<C>>;
} = /* @__PURE__ */ createIs();

/** As a pure call, this lets a bundler drop all checks from a program that uses none. */
function createIs(): typeof is {
  const any = schemaOf(new AnyCheck());
  return Object.freeze<typeof is>({
    string: schemaOf(new StringCheck()),
    boolean: schemaOf(new BooleanCheck()),
    number: schemaOf(new NumberCheck("a finite number")),
    integer: schemaOf(new NumberCheck("an integer", { isInteger: true })),
    nonNegativeNumber: schemaOf(
      new NumberCheck("a non-negative number", { isNonNegative: true }),
    ),
    nonNegativeInteger: schemaOf(
      new NumberCheck("a non-negative integer", {
        isInteger: true,
        isNonNegative: true,
      }),
    ),
    date: schemaOf(new DateCheck()),
    bigint: schemaOf(new BigIntCheck()),
    where: (check, rule) =>
      schemaOf(WhereCheck.of(checkOf(check, "use is.where"), rule)),
    array: (item) => schemaOf(new ArrayCheck(checkOf(item, "use is.array"))),
    dict: (item) => schemaOf(new DictCheck(checkOf(item, "use is.dict"))),
    set: (item) => schemaOf(new SetCheck(checkOf(item, "use is.set"))),
    map: (key, item) =>
      schemaOf(
        new MapCheck(checkOf(key, "use is.map"), checkOf(item, "use is.map")),
      ),
    optional: (check) =>
      schemaOf(new OptionalCheck(checkOf(check, "use is.optional"), undefined)),
    nullable: (check) =>
      schemaOf(new OptionalCheck(checkOf(check, "use is.nullable"), null)),
    oneOf: <Cs extends readonly unknown[]>(...choices: Cs) =>
      schemaOf(oneOf<Cs[number]>(choices)),
    codec: (encoded, decoded, conversions) =>
      schemaOf(codec(encoded, decoded, conversions)),
    row: (Class, options) => schemaOf(row(Class, options)),
    // The caller states the types of these two, so the compiler cannot check them.
    any: <T>() => any as Described<T>,
    lazy: lazy as typeof is.lazy,
  });
}
