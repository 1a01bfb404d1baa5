// Numbers as people and programs write them.

import { tidy } from "./cells.ts";

const DECIMAL = /^[+-]?(?=\.?\d)(\d*)(?:\.(\d*))?(?:e[+-]?\d+)?$/i;

/** A decimal's digits, without the zeros at either end. */
function significant(text: string): string {
  const [, whole, fraction = ""] = DECIMAL.exec(text) ?? [];
  return (whole + fraction).replace(/^0+|(?<!0)0+$/g, "");
}

/** Whether a double prints as these digits, briefly or to that many places. */
function printsAs(number: number, digits: string): boolean {
  if (significant(String(number)) === digits) return true;
  if (number === 0 || digits.length > 309) return false;
  const exact = significant(
    Number.isInteger(number) ? String(BigInt(number)) : number.toPrecision(100),
  );
  // C rounds a tie to even, where JavaScript rounds it up.
  return exact === digits || exact === `${digits}5` ||
    digits.length <= 100 &&
      significant(number.toPrecision(digits.length)) === digits;
}

/**
 * Up to 15 digits and a point, which is most cells. Both sides of the division
 * are exact, so its result is the double that `Number` would give.
 */
function parseShort(text: string): number | undefined {
  if (text.length > 15) return undefined;
  let whole = 0, scale = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = text.charCodeAt(at) - 48;
    if (digit >= 0 && digit <= 9) {
      whole = whole * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && scale === 0 && at > 0) scale = 1;
    else return undefined;
  }
  if (text === "") return undefined;
  return scale === 0 ? whole : whole / scale;
}

/**
 * `undefined` if the text is no decimal, and "rounded" if no double prints so. With
 * `roundsFraction`, a long fraction gives the nearest double. Whole digits that would
 * be lost, overflow and underflow are still "rounded".
 */
export function parseDecimal(
  text: string,
  roundsFraction = false,
): number | "rounded" | undefined {
  return parseShort(text) ?? parseLong(tidy(text), roundsFraction);
}

function parseLong(
  text: string,
  roundsFraction: boolean,
): number | "rounded" | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const number = Number(text), size = Math.abs(number);
  if (roundsFraction && size > 0 && size <= Number.MAX_SAFE_INTEGER) {
    return number;
  }
  return Number.isFinite(number) && printsAs(number, significant(text))
    ? number
    : "rounded";
}

/** A comma may mark decimals or thousands, so it is not read as either. */
export function commaHint(text: string): string | undefined {
  return /^[+-]?[\d. ]*\d,\d[\d.,]*$/.test(tidy(text).slice(0, 100))
    ? "write it without a comma, and with a point before any decimals"
    : undefined;
}
