// Finds the header of a CSV file, and matches its names to a class's fields, for csv.ts.
// No message repeats the header, since a "header" may be a row with a password.

import {
  type AnyField,
  fields,
  type Issue,
  isValidationError,
  Structure,
} from "../../mod.ts";
import {
  BAD_QUOTE,
  countBreaks,
  errorAt,
  type Position,
  type Row,
  Splitter,
} from "./csv_text.ts";

export interface HeaderOptions {
  /** It is tried before a comma, a semicolon, a tab and a vertical bar. */
  delimiter?: string;
  /** The list fields that have a column for each item. */
  lists?: readonly string[];
  /** Skips the columns whose name is no field's, as a class with this option does. */
  unknown?: "ignore";
}

export type Model = { fromRow(row: object): unknown };

export type Parsed = { record?: unknown; issues: readonly Issue[] };

/** A line as one delimiter splits it. */
interface Candidate extends Row {
  readonly delimiter: string;
}

export interface Header extends Candidate {
  readonly cells: string[];
  /** The number of cells, without the blank ones at the end. */
  readonly width: number;
  /** The rows above it. */
  readonly titles: Row[];
}

const MAX_TITLE_LINES = 20;

export const SECOND_HEADER =
  "this is a second header: expected one table in a file";

/** A field's name in data. */
export const keyOf = ({ name, alias }: AnyField) => alias ?? name;

function parseRow(Class: Model, row: object): Parsed {
  try {
    return { record: Class.fromRow({ ...row }), issues: [] };
  } catch (error) {
    if (isValidationError(error)) return { issues: error.issues };
    throw error;
  }
}

/** As in `fromRow`, a name matches regardless of case, spaces, `_`, `-` and a final `[]`. */
const fold = (name: string) => name.toLowerCase().replace(/[\s_-]+|\[\]$/g, "");

/** The columns that a class can read. */
export class Columns {
  readonly #Class: Model;
  readonly #exact = new Map<string, AnyField>();
  readonly #folded = new Map<string, Set<AnyField>>();
  readonly #lists: Set<AnyField | undefined>;
  #ignoresUnknown: boolean | undefined;

  constructor(Class: Model, { lists = [], unknown }: HeaderOptions) {
    this.#Class = Class;
    for (const own of fields(Class)) {
      for (const name of [own.name, keyOf(own)]) {
        this.#exact.set(name, own);
        const alike = this.#folded.get(fold(name)) ?? new Set();
        this.#folded.set(fold(name), alike.add(own));
      }
    }
    this.#lists = new Set(lists.map((name) => this.fieldOf(name)));
    if (unknown === "ignore") this.#ignoresUnknown = true;
  }

  #matchesOf(name: string): AnyField[] {
    if (name === "") return [];
    const own = this.#exact.get(name);
    return own ? [own] : [...this.#folded.get(fold(name)) ?? []];
  }

  /** The field that a name means, if there is exactly one. */
  fieldOf(name: string): AnyField | undefined {
    const matches = this.#matchesOf(name);
    return matches.length === 1 ? matches[0] : undefined;
  }

  isList(own: AnyField): boolean {
    return this.#lists.has(own);
  }

  parse(row: object): Parsed {
    return parseRow(this.#Class, row);
  }

  get ignoresUnknown(): boolean {
    // A class does not tell its options, so this gives it a name that no field has.
    this.#ignoresUnknown ??= !this.parse({ "\0": "?" }).issues
      .some(({ path }) => path[0] === "\0");
    return this.#ignoresUnknown;
  }

  /** How many different fields a row names. */
  countIn({ cells = [] }: Row): number {
    return new Set(cells.map((name) => this.fieldOf(name)).filter(Boolean))
      .size;
  }

  /** Whether a row is a valid header of two fields or more. One name may be a title. */
  isClearHeader(row: Row): boolean {
    return this.countIn(row) >= 2 && !this.problemOf(row);
  }

  /** Why a row is not a valid header, if it is not. */
  problemOf(row: Row): string | undefined {
    const all = fields(this.#Class), expected = all.map(keyOf).join(", ");
    if (!row.cells || this.countIn(row) === 0) {
      return `the header is missing: expected ${expected}`;
    }
    const unknown = row.cells.findIndex((name) => !this.#allows(name)) + 1;
    if (unknown > 0) {
      return `column ${unknown} of the header is unknown: expected one of ${expected}`;
    }
    const seen = new Set<AnyField>();
    for (const own of row.cells.flatMap((name) => this.#matchesOf(name))) {
      if (seen.has(own) && !this.isList(own)) {
        return `the header has ${keyOf(own)} twice`;
      }
      seen.add(own);
    }
    const missing = requiredKeysOf(all.filter((own) => !seen.has(own)));
    if (missing.length > 0) return `the header lacks ${missing.join(", ")}`;
  }

  #allows(name: string): boolean {
    const { length } = this.#matchesOf(name);
    if (length > 0) return length === 1;
    return name === "" || this.ignoresUnknown;
  }
}

/** The keys of those of some fields that a row may not lack. */
function requiredKeysOf(some: AnyField[]): string[] {
  const { issues } = parseRow(Structure.withFields(some), {});
  const names = new Set(issues.map(({ path }) => path[0]));
  return some.filter(({ name }) => names.has(name)).map(keyOf);
}

/** The delimiters to try, in order. Excel may name one in a first line, as `sep=;`. */
function delimitersOf(text: string, given: string | undefined): string[] {
  const declared = /^"?sep=(.)/i.exec(text)?.[1] ?? ",";
  return [...new Set([given || declared, declared, ...",;\t|"])];
}

/** The lines that are not blank, each as every delimiter splits it. */
function* linesOf(text: string, delimiters: string[]): Generator<Candidate[]> {
  // A quoted cell is skipped whole, beside any delimiter, so no line in it is a candidate.
  const byAll = new Splitter(text, delimiters);
  let start: Position = { index: 0, line: 1 };
  while (start.index < text.length) {
    const { cells, next } = byAll.rowAt(start);
    if (!cells || cells.some(Boolean)) {
      yield delimiters.map((delimiter) => ({
        ...new Splitter(text, [delimiter]).rowAt(start),
        delimiter,
      }));
    }
    start = next;
  }
}

/**
 * The header is the first line that is a valid header of two fields or more. If there is
 * none, it is the line that names the most fields. An invalid one throws a CsvError.
 */
export function findHeader(
  text: string,
  columns: Columns,
  options: HeaderOptions,
): Header {
  const delimiters = delimitersOf(text, options.delimiter);
  const seen: Candidate[] = [];
  let header: Candidate | undefined, lineCount = 0;
  for (const rows of linesOf(text, delimiters)) {
    seen.push(...rows);
    header = rows.find((row) => columns.isClearHeader(row));
    if (header || ++lineCount > MAX_TITLE_LINES) break;
  }
  header ??= withMostFields(seen, delimiters, columns);
  if (!header) throw errorAt(1, "the file is empty");

  const { cells, line, delimiter } = header;
  if (!cells) throw errorAt(line, BAD_QUOTE);
  const problem = columns.problemOf(header);
  if (problem) {
    const mayBeLower = lineCount > MAX_TITLE_LINES &&
      columns.countIn(header) < 2;
    throw errorAt(line, problem + hintOf(text, mayBeLower));
  }
  if (isRowOfEarlierTable(header, seen, columns)) {
    throw errorAt(line, SECOND_HEADER);
  }
  const titles = seen.filter((row) =>
    row.line < line && row.delimiter === delimiter
  );
  return { ...header, cells, titles, width: cells.findLastIndex(Boolean) + 1 };
}

/** Among equals, the earlier delimiter wins, and then the earlier line. */
function withMostFields(
  rows: Candidate[],
  delimiters: string[],
  columns: Columns,
) {
  const most = Math.max(...rows.map((row) => columns.countIn(row)));
  const best = rows.filter((row) => columns.countIn(row) === most);
  const rankOf = (row: Candidate) => delimiters.indexOf(row.delimiter);
  return best.sort((a, b) => rankOf(a) - rankOf(b))[0];
}

function hintOf(text: string, mayBeLower: boolean): string {
  if (countBreaks(text) === 0) return "; the file has no line breaks";
  if (!mayBeLower) return "";
  return `; at most ${MAX_TITLE_LINES} lines of titles may be above the header`;
}

/**
 * Whether a table whose header names one field starts higher up, and this header fits it
 * as a row. `name;role` does in a list of names, whose first rows would pass as titles.
 */
function isRowOfEarlierTable(header: Row, rows: Candidate[], columns: Columns) {
  const first = rows.find((row) => !columns.problemOf(row))!;
  const table = rows.filter(({ line, delimiter }) =>
    delimiter === first.delimiter && line >= first.line && line <= header.line
  );
  const hasRowsBetween = table.length > 2;
  return hasRowsBetween &&
    table.every(({ cells }) => cells?.length === first.cells?.length);
}
