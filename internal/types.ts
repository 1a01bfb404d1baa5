/**
 * The types that the compiler infers for classes, checks and fields. A declaration
 * file that `tsc` writes must be able to name them, so they have an export path. They
 * are not meant to be written by hand.
 *
 * @module
 */

export type * from "./checks/types.ts";
export type { FieldOptions } from "./field_options.ts";
export type { FromOptions, RowOptions } from "./options.ts";
export type { Fallback, FieldTraits, NoAlias } from "./record/field.ts";
export type * from "./record/types/json.ts";
export type * from "./record/types/tuple.ts";
export type * from "./record/types/record.ts";
