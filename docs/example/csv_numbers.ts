// Rewrites numbers such as `1.234,5` as `fromRow` reads them, for csv.ts.

import { type AnyField, equals, is, Structure } from "../../mod.ts";

export type DecimalMark = "," | ".";

/** The text to give to `fromRow`, or why the cell has none. */
export type Rewritten = string | { problem: string };

export const SET_DECIMAL = 'set the option decimal to "," or "."';

/** Digits with at least one mark, wherever that is. */
const HAS_MARKS = /^[-+−]?\d*[.,][\d.,]*(e[-+]?\d+)?$/i;
const HAS_ONE_POINT = /^[^.,]*\.[^.,]*$/;
const DECIMAL = /^[-+−]?\d*[.,]\d+(e[-+]?\d+)?$/i;
const THOUSANDS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;

/** `1.234,5` as `1234.5`. It is `undefined` if the marks do not fit this decimal mark. */
function toPlain(text: string, mark: DecimalMark): string | undefined {
  const other = mark === "," ? "." : ",";
  const [whole = "", ...fraction] = text.split(mark);
  if (fraction.length > 1 || fraction[0]?.includes(other)) return undefined;
  const [first = "", ...groups] = whole.split(other);
  const isGrouped = /^[-+−]?[1-9]\d{0,2}$/.test(first) &&
    groups.every((group) => /^\d{3}$/.test(group));
  if (groups.length > 0 && !isGrouped) return undefined;
  return [first + groups.join(""), ...fraction].join(".");
}

/** Whether two cells may be one number that its comma has split, as in `1,200` or `12,50`. */
export function mayBeOneNumber(
  [left, right]: string[],
  numbersOfLeft: Numbers | undefined,
): boolean {
  const joined = `${left},${right}`;
  if (/^[-+−]?[1-9]\d{0,2},\d{3}(\.\d+)?$/.test(joined)) return true;
  return /\d,\d+$/.test(joined) && numbersOfLeft?.needsMark(joined) === true;
}

/** Whether a check has read a cell as something other than text, or a list of texts. */
function isNumber(value: unknown): boolean {
  const isList = Array.isArray(value) || value instanceof Set;
  return typeof ((isList ? [...value][0] : value) ?? "") !== "string";
}

/** The numbers of one field. Text keeps its marks, so this asks the field's check. */
export class Numbers {
  readonly #field: AnyField;
  #schema: ReturnType<typeof schemaOf> | undefined;

  constructor(field: AnyField) {
    this.#field = field;
  }

  /** What the field would hold, or `undefined` if its check rejects the text. */
  #read(text: string): unknown {
    this.#schema ??= schemaOf(this.#field);
    const result = this.#schema.validate(new URLSearchParams({ item: text }));
    return "value" in result ? result.value.item : undefined;
  }

  /** For a file whose decimal mark is declared. */
  withMark(cell: string, mark: DecimalMark): Rewritten {
    const text = cell.trim();
    if (!HAS_MARKS.test(text)) return cell;
    const plain = toPlain(text, mark);
    if (plain === text) return cell;
    if (plain && this.#read(plain) === Number(plain)) return plain;

    const asWritten = this.#read(cell);
    // The check takes text, or is a codec that reads the marks itself, as in 24.12.2026.
    const keepsMarks = !isNumber(asWritten) || !HAS_ONE_POINT.test(text);
    if (asWritten !== undefined && keepsMarks) return cell;
    if (plain === undefined) return this.#misplaced(cell, mark);
    const asPlain = this.#read(plain);
    return asPlain === undefined || isNumber(asPlain) ? plain : cell;
  }

  #misplaced(cell: string, mark: DecimalMark): Rewritten {
    const digits = cell.replace(/[.,]/g, "");
    if (!isNumber(this.#read(cell) ?? this.#read(digits))) return cell;
    return {
      problem:
        `it does not fit the option decimal: expected "${mark}" before the decimals, and the other mark only between groups of three digits`,
    };
  }

  /**
   * For a file with semicolons and no declared mark: `2,50` is 2.5, but `1.200` is in doubt.
   * A quoted cell with spaces around its number stays as it is.
   */
  withEitherMark(cell: string): Rewritten {
    if (!DECIMAL.test(cell)) return cell;
    const withPoint = cell.replace(",", "."), asDecimal = this.#read(withPoint);
    const asWhole = THOUSANDS.test(cell)
      ? this.#read(cell.replace(/[.,]/, ""))
      : asDecimal;
    if (!isNumber(asDecimal ?? asWhole)) return cell;
    const readsComma = withPoint !== cell && this.#read(cell) !== undefined;
    if (readsComma) return cell;
    if (equals(asDecimal, asWhole)) return withPoint;
    return {
      problem:
        `it is ambiguous: the mark may separate thousands or decimals; ${SET_DECIMAL}`,
    };
  }

  /** Whether the field rejects a cell, but would take it as a number under some mark. */
  needsMark(cell: string): boolean {
    if (!HAS_MARKS.test(cell) || this.#read(cell) !== undefined) return false;
    return [toPlain(cell, ","), toPlain(cell, ".")]
      .some((plain) => plain && isNumber(this.#read(plain)));
  }
}

function schemaOf({ check = is.any() }: AnyField) {
  return is.row(Structure.withFields({ item: check }))["~standard"];
}
