// The values of names, strings and numbers, worked out without evaluating them.

import type { Scanner } from "./tokens.ts";

const ESCAPE =
  /\\(?:u\{([\da-fA-F]+)\}|u([\da-fA-F]{4})|x([\da-fA-F]{2})|([0-3][0-7]{0,2}|[4-7][0-7]?)|\r\n?|[\n\u2028\u2029]|([^]))/g;

/** Resolves the backslash escapes of a name or of a string's contents. */
export function unescape(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (whole, point, unit, byte, octal, char = "") => {
    const hex = point ?? unit ?? byte;
    if (hex === undefined && octal === undefined) {
      return (char && "\b\f\n\r\t\v"["bfnrtv".indexOf(char)]) ?? char;
    }
    const code = hex === undefined ? parseInt(octal, 8) : parseInt(hex, 16);
    return code > 0x10ffff ? whole : String.fromCodePoint(code);
  });
}

/** The property key that the current token spells. */
export function keyOf(token: Scanner): string {
  const { text } = token;
  if (token.is("name")) return unescape(text);
  if (token.is("string")) return unescape(text.slice(1, -1));
  if (!token.is("number")) token.unexpected("a property name");
  const digits = text.replaceAll("_", "").replace(/^0(?=[0-7]+$)/, "0o");
  try {
    return String(digits.endsWith("n") ? BigInt(digits.slice(0, -1)) : +digits);
  } catch {
    token.unexpected("a whole number");
  }
}
