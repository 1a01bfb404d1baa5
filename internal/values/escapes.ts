// Text with the backslash escapes that Python writes.

import { cut } from "../errors.ts";

const NEEDS_ESCAPE = /\\|(?! )[\p{C}\p{Z}]/gu;

/** A quick test for most text that needs no escape. */
const PLAIN_TEXT = /^[\w .,:/@+-]*$/;

function escapeOf(char: string): string {
  const short = "\\nrt"["\\\n\r\t".indexOf(char)];
  if (short) return `\\${short}`;
  const code = char.codePointAt(0) ?? 0, digits = code.toString(16);
  if (code < 0x100) return `\\x${digits.padStart(2, "0")}`;
  return code < 0x10000
    ? `\\u${digits.padStart(4, "0")}`
    : `\\U${digits.padStart(8, "0")}`;
}

/** A string as Python's `repr` writes it. */
export function quote(text: string): string {
  if (PLAIN_TEXT.test(text)) return `'${text}'`;
  const mark = text.includes("'") && !text.includes('"') ? '"' : "'";
  const body = text.replace(NEEDS_ESCAPE, escapeOf);
  return mark + body.replaceAll(mark, `\\${mark}`) + mark;
}

/** Text for a message, cut and escaped, so that a name in it cannot forge a line of a log. */
export function escaped(text: string, maxLength = 600): string {
  const start = text.slice(0, maxLength + 1);
  return cut(start.replace(NEEDS_ESCAPE, escapeOf), maxLength);
}
