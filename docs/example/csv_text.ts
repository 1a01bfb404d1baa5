// Turns the bytes of a CSV file into rows of cells, for csv.ts.

import type { Issue } from "../../mod.ts";

export interface CsvIssue extends Issue {
  /** The line of the file on which the row starts, counted from 1. */
  readonly line: number;
}

export class CsvError extends Error {
  override name = "CsvError";

  constructor(readonly issues: readonly CsvIssue[]) {
    const lines = issues.map(({ line, path, message }) =>
      [`line ${line}`, ...path, message].join(": ")
    );
    super(lines.join("\n"));
  }
}

export const errorAt = (line: number, message: string) =>
  new CsvError([{ line, message, path: [] }]);

/** Where a row starts: its index in the text, and its line. */
export interface Start {
  readonly index: number;
  readonly line: number;
}

export interface Row extends Start {
  /** `undefined` if the row's quotes are wrong. No row follows then. */
  readonly cells: string[] | undefined;
}

export const countBreaks = (text: string) =>
  text.match(/\r\n?|\n/g)?.length ?? 0;

function encodingOf(bytes: Uint8Array, fallback: string): string {
  const mark = String.fromCharCode(...bytes.subarray(0, 3));
  if (mark.startsWith("\xff\xfe")) return "utf-16le";
  if (mark.startsWith("\xfe\xff")) return "utf-16be";
  if (mark === "\xef\xbb\xbf") return "utf-8";
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    // UTF-16 without a byte-order mark may be valid UTF-8, but has NULs.
    return bytes.includes(0) ? fallback : "utf-8";
  } catch {
    return fallback;
  }
}

/** `fallback` is the encoding of bytes that have no byte-order mark and are not UTF-8. */
export function decode(bytes: Uint8Array, fallback = "utf-8"): string {
  const encoding = encodingOf(bytes, fallback);
  const text = new TextDecoder(encoding).decode(bytes);
  // Invalid bytes become U+FFFD. Excel's own files have NULs.
  const invalid = text.search(/[\0\ufffd]/);
  if (invalid < 0) return text;
  throw errorAt(
    countBreaks(text.slice(0, invalid)) + 1,
    `the encoding is not ${encoding}, or the file is binary; save it as CSV in UTF-8`,
  );
}

/** The starts of the first `count` lines that are not blank. */
export function firstLines(text: string, count: number): Start[] {
  const starts: Start[] = [];
  let line = 1;
  for (const { 0: content, index } of text.matchAll(/[^\r\n]*\r?\n?/g)) {
    if (/[^\s,;|"]/.test(content)) starts.push({ index, line });
    if (starts.length === count) break;
    line++;
  }
  return starts;
}

/** Matches a cell, quoted or plain, and the delimiter or line break that ends it. */
function cellPattern(delimiter: string): RegExp {
  const escaped = delimiter.replace(/\W/g, "\\$&");
  const spaces = `(?:(?!${escaped})[^\\S\\r\\n])*`;
  const quoted = `${spaces}"([^"]*(?:""[^"]*)*)"${spaces}`;
  const plain = `(?!${spaces}")([^]*?)`;
  return new RegExp(`(?:${quoted}|${plain})(${escaped}|\\r\\n?|\\n|$)`, "y");
}

/** The rows that are not blank. Plain cells are trimmed, and may hold quotes. */
export function* rowsOf(
  text: string,
  delimiter: string,
  { index, line }: Start,
): Generator<Row> {
  const pattern = cellPattern(delimiter);
  pattern.lastIndex = index;
  while (index < text.length) {
    const cells: string[] = [];
    for (let end = delimiter; end === delimiter;) {
      const match = pattern.exec(text);
      if (!match) return yield { index, line, cells: undefined };
      cells.push(match[1]?.replaceAll('""', '"') ?? match[2]!.trim());
      end = match[3]!;
    }
    if (cells.some(Boolean)) yield { index, line, cells };
    line += countBreaks(text.slice(index, pattern.lastIndex));
    index = pattern.lastIndex;
  }
}
