/**
 * Records: declare the fields once, and get a constructor by position or by
 * keyword, a readable form, equality, checks and an error on a misspelt name.
 * docs/exercises.md opens with the idea on one screen, and the files behind it.
 *
 * ```ts
 * import { field, is, kw, Structure } from "@mastery/structure/structure";
 * import { assertEquals } from "@std/assert";
 *
 * class Point extends Structure.withFields([
 *   field("x", is.number),
 *   field("y", is.number, { default: 0 }),
 * ]) {}
 *
 * assertEquals(String(new Point(3, 4)), "Point(3, 4)");
 * assertEquals(String(new Point(kw({ x: 3 }))), "Point(3, 0)");
 * ```
 *
 * @module
 */

import { DESCRIBE } from "./internal/inspect/lookup.ts";
import {
  defineHidden,
  isIdentifier,
  nameOf,
  showAs,
} from "./internal/objects.ts";
import { parameterNames } from "./internal/record/constructors/parameters.ts";
import {
  classInfoOf,
  describe,
  extend,
  setNames,
} from "./internal/record/declare.ts";
import { DESCRIBER } from "./internal/record/describer.ts";
import {
  fromObject,
  fromRow,
  install,
  methodsOfClass,
  standardOfClass,
} from "./internal/record/install.ts";
import { inheritedMethods, methodsOf } from "./internal/record/methods.ts";
import { recordToJson } from "./internal/record/encoding.ts";
import type { AnyField } from "./internal/record/field.ts";
import { GUARD } from "./internal/record/guard.ts";
import type { Class, ClassDeclaration } from "./internal/record/class_info.ts";
import { tupleFields } from "./internal/record/namedtuple.ts";
import { assertOptions, UNKNOWN_KEYS } from "./internal/options.ts";
import { isEmptyToken, isParsed } from "./internal/record/storage.ts";
import { reserveInObjectFields } from "./internal/record/wide_objects.ts";
// A user's declarations can name the types in types.ts only if one of ours imports it.
import type {
  ClassOptions,
  Described,
  Entries,
  FieldsOf,
  FromOptions,
  Instance,
  IsChecked,
  IsFrozen,
  Merged,
  Places,
  Row,
  RowOptions,
  StandardSchema,
  Subclass,
  TupleFields,
} from "./internal/types.ts";
import { equals } from "./internal/values/equals.ts";
import { argumentError, forConsole, repr } from "./internal/values/repr.ts";

export { is } from "./internal/checks/is.ts";
export {
  type Issue,
  isValidationError,
  ValueError,
} from "./internal/errors.ts";
export { type Keywords, kw } from "./internal/inspect/keywords.ts";
export { asJson } from "./internal/record/as_json.ts";
export { type Field, field } from "./internal/record/field.ts";
export { AttributeError } from "./internal/record/guard.ts";
export { fields } from "./internal/record/fields.ts";
export { replace } from "./internal/record/replace.ts";
export { omit, partial, pick } from "./internal/record/views.ts";
export { compare } from "./internal/values/compare.ts";
export { asDict, asTuple } from "./internal/values/convert.ts";
export { intern } from "./internal/values/intern.ts";
export { type AnyField, equals, repr, type StandardSchema };

/**
 * The base class of records. A subclass names its fields in `_fields`, takes them
 * from its constructor with `setFields`, or declares them with `withFields`.
 *
 * @example
 * ```ts
 * import { AttributeError, Structure } from "@mastery/structure";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * class Point extends Structure {
 *   static override _fields = ["x", "y"];
 *   declare x: number;
 *   declare y: number;
 * }
 *
 * const p = new Point(3, 4);
 * assertEquals(String(p), "Point(3, 4)");
 * assertEquals({ ...p }, { x: 3, y: 4 });
 * assertThrows(() => new Point(3), TypeError, "Expected 2 arguments");
 * assertThrows(() => Object.assign(p, { z: 5 }), AttributeError);
 * ```
 */
export class Structure {
  /** The names of the fields, in order. A subclass's replace its parent's. */
  declare static _fields: readonly string[];

  /** Every class is a Standard Schema, so records nest and frameworks take them. */
  declare static readonly "~standard": Described<
    unknown,
    Structure
  >["~standard"];

  /** A name that starts with `_` may be assigned without being a field. */
  [name: `_${string}`]: unknown;

  /** Takes the fields by position, then perhaps by keyword, with `kw`. */
  constructor(...args: unknown[]) {
    if (isEmptyToken(args[0])) return;
    const methods = inheritedMethods(new.target.prototype);
    // V8 inlines these calls if the first use has its own, and none uses `apply`.
    if (methods?.prototype !== new.target.prototype) {
      return methodsOfClass(new.target).construct.value.call(
        this,
        ...args,
      ) as this;
    }
    if (isParsed(args[0])) methods.store.value.call(this, ...args);
    else return methods.construct.value.call(this, ...args) as this;
  }

  /**
   * A subclass with more fields, which the compiler knows by name and type. A
   * list of fields gives a class that is called by position, and an object one
   * that is called with an object. A repeated name keeps its position.
   *
   * Checks run at construction and on assignment. With `checkAssignment: false`
   * they run at construction only, and with `frozen: true` nothing can be
   * assigned. A subclass inherits the mode, and cannot thaw a frozen parent.
   * `check` is a rule across fields, which returns `true`, a message or
   * `{ message, path }`. With `unknown: "ignore"`, parsing drops unknown keys.
   *
   * @example
   * ```ts
   * import { field, is, Stock, Structure } from "@mastery/structure";
   * import { assertEquals } from "@std/assert";
   *
   * class Lot extends Stock.withFields([
   *   field("settled", is.boolean, { default: false }),
   * ]) {}
   *
   * assertEquals(String(new Lot("AA", 10, 2.5)), "Lot('AA', 10, 2.5, false)");
   *
   * class Range extends Structure.withFields({ low: is.number, high: is.number }, {
   *   check: ({ low, high }) => low <= high || "low is above high",
   * }) {}
   *
   * assertEquals(String(new Range({ low: 1, high: 2 })), "Range(low=1, high=2)");
   * ```
   *
   * @typeParam Parent The class that it is called on.
   * @typeParam Fields The declared fields.
   * @typeParam Frozen Whether the fields are read-only.
   * @typeParam Checked Whether assignments are checked.
   * @param fields An array of `field(name, …)`, or an object of checks and fields.
   * @param options The mode, and a rule across fields.
   * @returns A class to extend, or to use as it is.
   * @throws {TypeError} If a name, a check or an option is not allowed.
   */
  static withFields<
    Parent extends { readonly prototype: Structure },
    const Fields extends readonly AnyField[] | Entries,
    Frozen extends boolean = IsFrozen<Parent>,
    Checked extends boolean = IsChecked<Parent>,
  >(
    this: Parent,
    fields: Fields,
    options: ClassOptions<
      NoInfer<Merged<FieldsOf<Parent>, Fields>>,
      Frozen,
      Checked
    > = {},
  ): StructureClass<Fields, NoInfer<Frozen>, Parent, Checked> {
    const name = nameOf(this);
    assertOptions(`add fields to ${name}`, options, {
      frozen: "boolean",
      checkAssignment: "boolean",
      unknown: UNKNOWN_KEYS,
      check: "function",
    });
    return extend(
      this as unknown as Class,
      name,
      fields,
      options as ClassDeclaration,
    ) as never;
  }

  /**
   * Sets `_fields` from the constructor's parameters. That constructor calls
   * `super()` and fills the fields itself, by parameter properties or `_init`.
   *
   * @example
   * ```ts
   * import { Structure } from "@mastery/structure";
   * import { assertEquals } from "@std/assert";
   *
   * class Span extends Structure {
   *   constructor(public from: number, public to: number) {
   *     super();
   *   }
   * }
   * Span.setFields();
   *
   * assertEquals(Span._fields, ["from", "to"]);
   * assertEquals(String(new Span(1, 5)), "Span(1, 5)");
   * ```
   */
  static setFields(): void {
    const names = parameterNames(this);
    describe(this, { names });
    install(this);
    setNames(this, names);
  }

  /**
   * Generates the initialiser from `_fields` now, rather than on first use, and
   * returns it. Where generating code is forbidden, it is a loop that does the
   * same work.
   *
   * @example
   * ```ts
   * import { Structure } from "@mastery/structure";
   * import { assertEquals } from "@std/assert";
   *
   * class Point extends Structure {
   *   static override _fields = ["x", "y"];
   * }
   *
   * const target = {};
   * Point.createInit().call(target, 3, 4);
   * assertEquals(target, { x: 3, y: 4 });
   * ```
   *
   * @returns The function that binds, checks and stores a call's arguments.
   * @throws {TypeError} If a name in `_fields` is not an identifier, or is repeated.
   */
  static createInit(): (this: object, ...args: unknown[]) => void {
    if (!equals(this._fields, classInfoOf(this).names)) {
      describe(this);
      install(this);
    }
    return methodsOfClass(this).init.value;
  }

  /**
   * A record from an object's own keys, such as those of parsed JSON. An unknown
   * key throws, unless `unknown` is `"ignore"`.
   *
   * @example
   * ```ts
   * import { Stock } from "@mastery/structure";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const s = new Stock("GOOG", 100, 490.1);
   * assertEquals(Stock.from({ name: "GOOG", shares: 100, price: 490.1 }), s);
   * assertThrows(() => Stock.from({ ...s, id: 7 }), TypeError, "Stock.id");
   * assertEquals(Stock.from({ ...s, id: 7 }, { unknown: "ignore" }), s);
   * ```
   *
   * @typeParam T The records of the class that it is called on.
   * @param data An object with each field under its name or its alias.
   * @param options A number is ignored, so that `map` can pass its index.
   * @returns A new record.
   * @throws {TypeError} If a key is missing or unknown, or a value has the wrong type.
   * @throws {ValueError} If a value is invalid. Both errors list all their `issues`.
   */
  static from<T extends Structure>(
    this: { readonly prototype: T },
    data: unknown,
    options?: FromOptions | number,
  ): T {
    return fromObject(this as unknown as Class, data, options) as T;
  }

  /**
   * A record from a row of text: cells by position, or by name in an object, a
   * Map, URLSearchParams or FormData. A name matches whatever its case, spaces,
   * `_` and `-`. Cells are converted for the checks in `is`, and an empty one
   * takes the default. An ambiguous cell throws, and so does a rounded integer.
   *
   * @example
   * ```ts
   * import { Stock, ValueError } from "@mastery/structure";
   * import { assertEquals, assertThrows } from "@std/assert";
   *
   * const s = Stock.fromRow(["GOOG", "100", "490.1"]);
   * assertEquals(s, new Stock("GOOG", 100, 490.1));
   * assertEquals(Stock.fromRow({ PRICE: "490.1", Name: "GOOG", shares: "100" }), s);
   * assertThrows(() => Stock.fromRow(["AA", "1,234", "1"]), ValueError, "shares");
   * ```
   *
   * @typeParam T The records of the class that it is called on.
   * @param row The cells.
   * @param options `unknown` as for `from`; `empty: "keep"` makes empty text a value;
   * `prefix` reads only the names that start with it.
   * @returns A new record.
   * @throws {TypeError} If a name is missing or unknown, or `row` is not a collection of cells.
   * @throws {ValueError} If a cell is invalid. Both errors list all their `issues`.
   */
  static fromRow<T extends Structure>(
    this: { readonly prototype: T },
    row: Row,
    options?: RowOptions | number,
  ): T {
    return fromRow(this as unknown as Class, row, options) as T;
  }

  /**
   * Fills the fields from inside a constructor that has called `super()`. It
   * takes the parameters as an object, or `arguments`, which also binds `kw`.
   *
   * @example
   * ```ts
   * import { Structure } from "@mastery/structure";
   * import { assertEquals } from "@std/assert";
   *
   * class Span extends Structure {
   *   static override _fields = ["from", "to"];
   *   constructor(from: number, to = from + 1) {
   *     super();
   *     this._init({ from, to });
   *   }
   * }
   *
   * assertEquals(String(new Span(4)), "Span(4, 5)");
   * ```
   *
   * @param values The value of each field by name, or `arguments`.
   */
  protected _init(values: object): void {
    methodsOf(this)?.fill(this, values);
  }

  /** The record's {@linkcode repr}. */
  toString(): string {
    return print(this);
  }
}

/** Completes Structure, and returns the function that prints a record. */
function setUpStructure(): typeof repr {
  showAs(Structure.prototype, forConsole);
  defineHidden(Structure.prototype, "toJSON", recordToJson);
  defineHidden(Structure, DESCRIBE, DESCRIBER);
  // In the class, `deno pack` would give this getter a key that no bundler can drop.
  Object.defineProperty(Structure, "~standard", {
    configurable: true,
    get(this: Class): unknown {
      return standardOfClass(this);
    },
  });
  Object.setPrototypeOf(Structure.prototype, GUARD);
  reserveInObjectFields(Structure);
  return repr;
}

// Structure uses the result, so a bundler keeps or drops the two together. A `static`
// block would keep the class in every bundle.
const print = /* @__PURE__ */ setUpStructure();

/**
 * The class that `withFields` returns. A published library names this type,
 * since an exported class cannot extend a call there.
 */
export type StructureClass<
  Fields extends readonly AnyField[] | Entries,
  Frozen extends boolean = false,
  Parent extends { readonly prototype: Structure } = typeof Structure,
  Checked extends boolean = boolean,
> = Subclass<
  Parent,
  Merged<FieldsOf<Parent>, Fields>,
  & Instance<Parent, Merged<FieldsOf<Parent>, Fields>, Frozen, Checked>
  & Structure
>;

/** The class that {@linkcode namedtuple} returns. */
export type NamedTupleClass<Fields extends readonly AnyField[]> = Subclass<
  typeof Structure,
  Fields,
  Instance<typeof Structure, Fields, true> & Places<Fields>
>;

/**
 * A frozen record class whose values also have places: `s[1]`, `length` and
 * destructuring. Plain names hold `unknown`; `field` gives types and checks.
 *
 * `defaults` belong to the last fields. With `rename`, a name that is invalid,
 * repeated or starts with `_` becomes `_` and its position.
 *
 * @example
 * ```ts
 * import { namedtuple } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const Stock = namedtuple("Stock", ["name", "shares", "price"]);
 * const s = new Stock("GOOG", 100, 490.1);
 *
 * assertEquals(String(s), "Stock(name='GOOG', shares=100, price=490.1)");
 * assertEquals([s.name, s[1], s.length], ["GOOG", 100, 3]);
 * assertEquals([...s], ["GOOG", 100, 490.1]);
 * ```
 *
 * @typeParam List The names and fields.
 * @typeParam Defaults The defaults of the last fields.
 * @typeParam Rename Whether names may be replaced, so that the compiler cannot know
 * them.
 * @param name The class's name, which `repr` prints.
 * @param fields Names in one string, or an array of names and `field(…)`.
 * @param options `defaults` and `rename`.
 * @returns The new class.
 * @throws {TypeError} If a name is not an identifier, or is repeated.
 */
export function namedtuple<
  const List extends string | readonly (string | AnyField)[],
  const Defaults extends readonly unknown[] = [],
  Rename extends boolean = false,
>(
  name: string,
  fields: List,
  options: { defaults?: Defaults; rename?: Rename } = {},
): NamedTupleClass<TupleFields<List, NoInfer<Defaults>, NoInfer<Rename>>> {
  if (!isIdentifier(name)) {
    throw argumentError("name a namedtuple", "an identifier", name);
  }
  const action = `define ${name}`;
  assertOptions(action, options, { defaults: "any", rename: "boolean" });
  const list = tupleFields(action, fields, options.defaults, options.rename);
  return extend(Structure, name, list, {
    frozen: true,
    isTuple: true,
  }) as never;
}
