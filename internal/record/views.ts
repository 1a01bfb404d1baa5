// `pick`, `omit` and `partial`: new sets of fields, made from a class's.

import { AnyCheck } from "../checks/kinds/any.ts";
import { OptionalCheck } from "../checks/kinds/optional.ts";
import { checkOf, schemaOf } from "../checks/standard.ts";
import { optionValuesOf } from "../field_options.ts";
import { isPlain } from "../objects.ts";
import { argumentError } from "../values/repr.ts";
import { classInfoOf, toDeclarations } from "./declare.ts";
import { FieldDeclaration } from "./field.ts";
import { isRecordClass } from "./guard.ts";
import type {
  FieldSource,
  NamedFields,
  PartialFields,
} from "./types/record.ts";

function declarationsOf(
  source: unknown,
  action: string,
): readonly FieldDeclaration[] {
  if (isRecordClass(source)) {
    return classInfoOf(source).requireFields().declarations;
  }
  if (isPlain(source)) return toDeclarations(source, action);
  throw argumentError(action, "a record class or an object of fields", source);
}

/** The declarations with these names, in this order. */
function select(
  declarations: readonly FieldDeclaration[],
  names: readonly unknown[],
  action: string,
): FieldDeclaration[] {
  return names.map((name) => {
    const found = declarations.find((declaration) => declaration.name === name);
    if (found === undefined) {
      throw argumentError(action, "the name of a field", name);
    }
    return found;
  });
}

function toObject<Fields>(declarations: readonly FieldDeclaration[]): Fields {
  return Object.fromEntries(
    declarations.map((field) => [field.name, field]),
  ) as Fields;
}

/**
 * Some of a class's fields, for `withFields`. They keep their checks, defaults and
 * options. The class's methods and its `check` are left behind.
 *
 * @example
 * ```ts
 * import { pick, Stock, Structure } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * class Quote extends Structure.withFields(pick(Stock, "name", "price")) {}
 * assertEquals(Quote._fields, ["name", "price"]);
 * ```
 *
 * @typeParam Source The class, or the object of fields.
 * @typeParam Name The names to keep.
 * @param source A record class, or an object of fields.
 * @param names The fields to keep.
 * @returns An object of fields, in the order of `names`.
 * @throws {TypeError} If a name is no field of the source.
 */
export function pick<
  const Source extends FieldSource,
  Name extends keyof NamedFields<Source>,
>(
  source: Source,
  ...names: Name[]
): Pick<NamedFields<Source>, NoInfer<Name>> {
  const action = "pick fields";
  return toObject(select(declarationsOf(source, action), names, action));
}

/**
 * A class's fields without some, for `withFields`. See {@linkcode pick}.
 *
 * @example
 * ```ts
 * import { omit, Stock, Structure } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * class Holding extends Structure.withFields(omit(Stock, "price")) {}
 * assertEquals(Holding._fields, ["name", "shares"]);
 * ```
 *
 * @typeParam Source The class, or the object of fields.
 * @typeParam Name The names to leave out.
 * @param source A record class, or an object of fields.
 * @param names The fields to leave out.
 * @returns An object of the other fields, in their order.
 * @throws {TypeError} If a name is no field of the source.
 */
export function omit<
  const Source extends FieldSource,
  Name extends keyof NamedFields<Source> = never,
>(
  source: Source,
  ...names: Name[]
): Omit<NamedFields<Source>, NoInfer<Name>> {
  const action = "omit fields";
  const all = declarationsOf(source, action),
    omitted = select(all, names, action);
  return toObject(all.filter((declaration) => !omitted.includes(declaration)));
}

/**
 * A class's fields, each optional and without its default, for `withFields`. A
 * record of such a class is a patch for `replace`.
 *
 * @example
 * ```ts
 * import { partial, replace, Stock, Structure } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * class StockPatch extends Structure.withFields(partial(Stock)) {}
 *
 * const stock = replace(new Stock("AA", 10, 2.5), StockPatch.from({ shares: 7 }));
 * assertEquals(String(stock), "Stock('AA', 7, 2.5)");
 * ```
 *
 * @typeParam Source The class, or the object of fields.
 * @param source A record class, or an object of fields.
 * @returns An object of fields, in their order.
 */
export function partial<const Source extends FieldSource>(
  source: Source,
): PartialFields<NamedFields<Source>> {
  const action = "make fields optional";
  return toObject(
    declarationsOf(source, action).map((field) => {
      const inner = field.check ? checkOf(field.check, action) : new AnyCheck();
      const optional = schemaOf(new OptionalCheck(inner, undefined));
      return new FieldDeclaration(field.name, optional, {
        ...optionValuesOf(field),
        // `secret: false` is not passed on, so that it cannot undo another parent's secret.
        secret: field.secret || undefined,
      });
    }),
  );
}
