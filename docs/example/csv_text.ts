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

/** A place in the text: its index, and its line. */
export interface Position {
  readonly index: number;
  readonly line: number;
}

export interface Row {
  readonly line: number;
  /** `undefined` if the row's quotes are wrong. */
  readonly cells: string[] | undefined;
  /** Where the next row starts. */
  readonly next: Position;
}

export const BAD_QUOTE = "a quote that opens a cell does not close at its end";

export const countBreaks = (text: string) =>
  text.match(/\r\n?|\n/g)?.length ?? 0;

/** Text becomes UTF-8, so that it is checked as a file is. */
export function bytesOf(file: Uint8Array | ArrayBuffer | string): Uint8Array {
  if (typeof file === "string") return new TextEncoder().encode(file);
  if (ArrayBuffer.isView(file) && file.BYTES_PER_ELEMENT === 1) return file;
  // `instanceof` would miss a buffer from another realm, as Jest makes them.
  const kind = Object.prototype.toString.call(file).slice(8, -1);
  if (kind === "ArrayBuffer") return new Uint8Array(file);
  throw new TypeError(
    `Cannot read CSV: expected a Uint8Array, an ArrayBuffer or a string, received ${kind}; ` +
      "await a promise, and for a Blob or a Response pass await file.arrayBuffer()",
  );
}

function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function encodingOf(bytes: Uint8Array, fallback: string): string {
  const mark = String.fromCharCode(...bytes.subarray(0, 3));
  if (mark.startsWith("\xff\xfe")) return "utf-16le";
  if (mark.startsWith("\xfe\xff")) return "utf-16be";
  if (mark === "\xef\xbb\xbf") return "utf-8";
  // UTF-16 without a byte-order mark may be valid UTF-8, but has NULs.
  return isValid(bytes, "utf-8") && !bytes.includes(0) ? "utf-8" : fallback;
}

/** `fallback` is the encoding of bytes that have no byte-order mark and are not UTF-8. */
export function decode(bytes: Uint8Array, fallback = "utf-8"): string {
  const encoding = encodingOf(bytes, fallback);
  const decoder = new TextDecoder(encoding);
  // Without `stream`, Node 20 reads windows-1252 as Latin-1, which has no €.
  const text = decoder.decode(bytes, { stream: true }) + decoder.decode();
  // Invalid bytes become U+FFFD. Excel's own files have NULs.
  const invalid = text.search(/[\0\ufffd]/);
  if (invalid < 0) return text;
  const wasDamagedEarlier = isValid(bytes, encoding) && !text.includes("\0");
  throw errorAt(
    countBreaks(text.slice(0, invalid)) + 1,
    wasDamagedEarlier
      ? "a character is damaged: an earlier conversion replaced it with U+FFFD; type it again"
      : `the encoding is not ${encoding}, or the file is binary; save it as CSV in UTF-8`,
  );
}

/** The index of the quote that closes a cell, or -1. Inside a cell, a quote is doubled. */
function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** Splits a text at any of some delimiters. Plain cells are trimmed, and may hold quotes. */
export class Splitter {
  readonly #text: string;
  readonly #delimiters: string[];
  readonly #cellEnd: RegExp;

  constructor(text: string, delimiters: string[]) {
    const escaped = delimiters.map((one) => one.replace(/\W/g, "\\$&"));
    this.#text = text;
    this.#delimiters = delimiters;
    this.#cellEnd = new RegExp(`${escaped.join("|")}|\\r\\n?|\\n|$`, "g");
  }

  /** The rows that are not blank, up to the first whose quotes are wrong. */
  *rowsFrom(start: Position): Generator<Row> {
    while (start.index < this.#text.length) {
      const row = this.rowAt(start);
      if (!row.cells) return yield row;
      if (row.cells.some(Boolean)) yield row;
      start = row.next;
    }
  }

  rowAt({ index, line }: Position): Row {
    const cells: string[] = [];
    let end = index, hasBadQuote = false, hasMore = true;
    while (hasMore) {
      const { cell, endsWith, next } = this.#cellAt(end);
      if (cell === undefined) hasBadQuote = true;
      else cells.push(cell);
      hasMore = this.#delimiters.includes(endsWith);
      end = next;
    }
    const breaks = countBreaks(this.#text.slice(index, end));
    return {
      line,
      cells: hasBadQuote ? undefined : cells,
      next: { index: end, line: line + breaks },
    };
  }

  /** `cell` is `undefined` if its quotes are wrong. */
  #cellAt(index: number) {
    const plain = this.#plainCellAt(index);
    if (!plain.cell.startsWith('"')) return plain;
    const opening = this.#text.indexOf('"', index);
    const closing = closingQuote(this.#text, opening);
    if (closing < 0) return { ...plain, cell: undefined };
    const afterQuote = this.#plainCellAt(closing + 1);
    if (afterQuote.cell !== "") return { ...plain, cell: undefined };
    const quoted = this.#text.slice(opening + 1, closing);
    return { ...afterQuote, cell: quoted.split('""').join('"') };
  }

  /** The text up to the next delimiter or line break, whatever its quotes. */
  #plainCellAt(index: number) {
    this.#cellEnd.lastIndex = index;
    const end = this.#cellEnd.exec(this.#text)!;
    const cell = this.#text.slice(index, end.index).trim();
    return { cell, endsWith: end[0], next: this.#cellEnd.lastIndex };
  }
}
