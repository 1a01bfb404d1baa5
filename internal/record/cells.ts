// Text from a row, as the value that a field's check wants.

import { ValueError } from "../errors.ts";
import type { Rule } from "./checks.ts";
import { type Fault, mismatch } from "./faults.ts";

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e[+-]?\d+)?$/i;

/** A decimal's digits, without the zeros at either end. */
function significant(text: string): string {
  const [, whole, fraction = ""] = DECIMAL.exec(text) ?? [];
  return (whole + fraction).replace(/^0+|(?<!0)0+$/g, "");
}

/** Whether a cell says nothing. Space counts as something only in text. */
export function isEmpty(cell: unknown, { type = "string" }: Rule): boolean {
  return typeof cell === "string" &&
    (type === "string" ? cell : cell.trim()) === "";
}

/** A check from `is` gets a number or a boolean; any other gets the text. */
export function readCell(cell: unknown, rule: Rule, faults: Fault[]): unknown {
  if (typeof cell !== "string") {
    return void faults.push(mismatch(TypeError, "a cell of text", cell));
  }
  if (rule.type !== "number" && rule.type !== "boolean") return cell;
  const text = cell.trim();
  let { wanted } = rule;
  if (rule.type === "boolean") {
    if (/^(true|false)$/i.test(text)) return /^t/i.test(text);
  } else if (DECIMAL.test(text)) {
    const number = Number(text);
    // A number that does not print back as the same digits has been rounded.
    const isExact = Number.isFinite(number) &&
      significant(String(number)) === significant(text);
    if (isExact && rule.passes(number)) return number;
    if (!isExact) wanted += " that needs no rounding";
  }
  faults.push(mismatch(ValueError, wanted, cell));
}
