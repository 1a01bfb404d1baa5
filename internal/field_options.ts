// A field's options, beside its default. Declarations, their copies and `fields` all
// go by this file, so a new option is added here alone.

import { asKeyed, type Keyed } from "./objects.ts";
import type { Allowed } from "./options.ts";

/** @internal */
export interface FieldOptions<Alias = string, Secret = boolean> {
  /** Its name in JSON. `from` and `fromRow` take this or the field's name. */
  readonly alias?: Alias;
  /** Whether it is printed as `***`, and kept out of error messages. */
  readonly secret?: Secret;
  /** What `help` and the JSON Schema say of it. */
  readonly doc?: string;
}

/** What each option may be at run time. The compiler requires an entry for each. */
export const FIELD_OPTIONS: Record<keyof FieldOptions, Allowed> = {
  alias: "string",
  secret: "boolean",
  doc: "string",
};

/**
 * The options as properties of a declaration.
 * @internal
 */
export type OptionValues = {
  readonly [Name in keyof FieldOptions & string]:
    | Required<FieldOptions>[Name]
    | undefined;
};

/** Each option's value, from a field's options or from its declaration. */
export function optionValuesOf(source: Partial<OptionValues>): OptionValues {
  const values: Keyed = {};
  for (const name of Object.keys(FIELD_OPTIONS)) {
    values[name] = asKeyed(source)[name];
  }
  return values as OptionValues;
}
