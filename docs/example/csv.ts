// Reads a CSV file with a header into records: all of its rows, or none.

import { parse } from "csv-parse/sync";
import {
  field,
  fields,
  is,
  type Issue,
  isValidationError,
  Structure,
} from "../../mod.ts";

export interface CsvOptions {
  /** The default is "utf-8". Excel's plain "CSV" is often "windows-1252". */
  encoding?: string;
  /** The default is a comma. */
  delimiter?: string;
  /** The list fields that may have a column for each item. */
  lists?: readonly string[];
  /** Skips the columns whose name is no field's. */
  unknown?: "ignore";
}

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

const MAX_ISSUES = 100;
const MAX_TITLE_LINES = 20;
const LINE_BREAK = /\r\n|\n|\r/;
const SEPARATORS = {
  ",": "commas",
  ";": "semicolons",
  "\t": "tabs",
  "|": "vertical bars",
};

const errorAt = (line: number, message: string) =>
  new CsvError([{ line, message, path: [] }]);

/** Returns each row's record with its line, or throws a CsvError. */
export function readCsv<T>(
  Class: { readonly prototype: T; fromRow(row: object): unknown },
  bytes: Uint8Array,
  options: CsvOptions = {},
): { line: number; record: T }[] {
  const { encoding = "utf-8", delimiter = "," } = options;
  const text = decode(bytes, encoding), columns = new Columns(Class, options);
  const { rows: [header, ...rows], error } = split(text, delimiter);
  if (!header) {
    throw findHeader(text, delimiter, columns) ?? error ??
      errorAt(1, "the file is empty");
  }
  const problem = columns.problemOf(header.cells);
  if (problem) {
    const hint = LINE_BREAK.test(text) ? "" : "; the file has no line breaks";
    throw findHeader(text, delimiter, columns) ??
      errorAt(header.line, problem + hint);
  }
  if (error) throw error;

  const keys = header.cells.map((name) => columns.keyOf(name));
  const isEven = new Set(rows.map(({ cells }) => cells.length)).size === 1;
  const records: { line: number; record: T }[] = [], issues: CsvIssue[] = [];
  for (const { line, cells } of rows) {
    const message = problemOfRow(cells, header.cells, isEven);
    const found = message ? [{ message, path: [] }] : issuesOf(() => {
      records.push({ line, record: Class.fromRow(byKey(cells, keys)) as T });
    });
    issues.push(...found.map((issue) => ({ line, ...issue })));
    if (issues.length >= MAX_ISSUES) break;
  }
  if (issues.length > 0) throw new CsvError(issues);
  return records;
}

function issuesOf(parse: () => unknown): readonly Issue[] {
  try {
    parse();
    return [];
  } catch (error) {
    if (isValidationError(error)) return error.issues;
    throw error;
  }
}

function decode(bytes: Uint8Array, encoding: string): string {
  const text = new TextDecoder(encoding).decode(bytes);
  // Invalid bytes become U+FFFD. UTF-16 and Excel's own files have NULs.
  const invalid = text.search(/[\0\ufffd]/);
  if (invalid < 0) return text;
  throw errorAt(
    text.slice(0, invalid).split(LINE_BREAK).length,
    `the encoding is not ${encoding}, or the file is binary; save it as CSV in ${encoding}`,
  );
}

/** The rows that are not blank, up to the first that cannot be parsed. */
function split(text: string, delimiter: string) {
  const rows: { line: number; cells: string[] }[] = [];
  let line = 1;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      trim: true,
      on_record(cells: string[]) {
        if (cells.some(Boolean)) rows.push({ line, cells });
        line += cells.join().split(LINE_BREAK).length;
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (!/QUOTE/.test(Object(error).code)) throw error;
    // The parser's own message would repeat a cell.
    const message = "a quote is not closed, or is in the middle of a cell";
    return { rows, error: errorAt(line, message) };
  }
}

/** Matches the names in a header to a class's fields, as `fromRow` does. */
class Columns {
  /** For each field's name, its key: the name that it has in data. */
  readonly #keys: Map<string, string>;
  /** A class with the same names and aliases, and a flag for each. */
  readonly #flags;
  readonly #required: string[];
  readonly #lists: (string | undefined)[];
  readonly #allowsUnknown: boolean;

  constructor(Class: object, { lists = [], unknown }: CsvOptions) {
    const all = fields(Class);
    this.#keys = new Map(all.map(({ name, alias }) => [name, alias ?? name]));
    this.#flags = Structure.withFields(
      [...this.#keys].map(([name, alias]) =>
        field(name, is.boolean, { alias, default: false })
      ),
      { frozen: true, unknown: "ignore" },
    );
    this.#required = issuesOf(() => Structure.withFields(all).fromRow({}))
      .map(({ path }) => this.#keys.get(String(path[0]))!);
    this.#lists = lists.map((name) => this.keyOf(name));
    this.#allowsUnknown = unknown === "ignore";
  }

  keyOf(column: string): string | undefined {
    const flags = Object.entries(
      this.#flags.fromRow(new Map([[column, true]])),
    );
    const [name = ""] = flags.find(([, isSet]) => isSet) ?? [];
    return this.#keys.get(name);
  }

  /** Whether some of these names are fields', and no required field is left out. */
  couldBeHeader(names: string[]): boolean {
    const keys = names.map((name) => this.keyOf(name));
    return keys.some(Boolean) &&
      this.#required.every((key) => keys.includes(key));
  }

  /** This repeats no text of the file, since a "header" may be a row with a password. */
  problemOf(header: string[]): string | undefined {
    const keys = header.map((name) => this.keyOf(name));
    const expected = [...this.#keys.values()].join(", ");
    if (!keys.some(Boolean)) {
      return `the header is missing: expected ${expected}`;
    }
    const unknown = header.findIndex((name, at) => name && !keys[at]);
    if (unknown >= 0 && !this.#allowsUnknown) {
      return `column ${
        unknown + 1
      } of the header is unknown: expected one of ${expected}`;
    }
    const twice = keys.find((key, at) =>
      key && keys.indexOf(key) < at && !this.#lists.includes(key)
    );
    if (twice) return `the header has ${twice} twice`;
    const missing = this.#required.filter((key) => !keys.includes(key));
    if (missing.length > 0) return `the header lacks ${missing.join(", ")}`;
  }
}

/** Looks for the header on a later line, and with another separator. */
function findHeader(text: string, delimiter: string, columns: Columns) {
  const lines = text.split(LINE_BREAK, MAX_TITLE_LINES + 1);
  const first = lines.findIndex((line) => /[^\s,;|"]/.test(line));
  const separators = Object.entries({ [delimiter]: "", ...SEPARATORS });
  for (const [at, line] of lines.entries()) {
    for (const [separator, name] of separators) {
      if (!columns.couldBeHeader(line.replaceAll('"', "").split(separator))) {
        continue;
      }
      const cause = [
        at > first &&
        `the header is on line ${at + 1}, so remove the lines above it`,
        separator !== delimiter &&
        `the file is separated by ${name}, not by "${delimiter}"`,
      ].filter(Boolean).join("; ");
      return cause ? errorAt(first + 1, cause) : undefined;
    }
  }
}

/** `isEven` says that all rows of the file have the same number of cells. */
function problemOfRow(cells: string[], header: string[], isEven: boolean) {
  // In an uneven file, even a blank extra cell may mean that the others have shifted.
  const fits = cells.length === header.length ||
    isEven && !header.slice(cells.length).some(Boolean);
  if (!fits) return `expected ${header.length} cells, received ${cells.length}`;
  const stray = cells.findIndex((cell, at) => cell && !header[at]);
  if (stray >= 0) {
    return `column ${stray + 1} is filled, but has no name in the header`;
  }
  if (header.every((name, at) => name === (cells[at] ?? ""))) {
    return "the header is repeated";
  }
}

/** A row for `fromRow`. The filled cells of a repeated column become an array. */
function byKey(cells: string[], keys: (string | undefined)[]) {
  const row = new Map<string, string[]>();
  for (const [at, key] of keys.entries()) {
    if (key) row.set(key, [...row.get(key) ?? [], cells[at]!].filter(Boolean));
  }
  return Object.fromEntries(
    [...row].map((
      [key, items],
    ) => [key, items.length > 1 ? items : items[0] ?? ""]),
  );
}
