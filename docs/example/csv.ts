// Reads the rows below a CSV file's header into records: all of them, or none.
// docs/csv.md lists the wrong files that give no error.

import type { AnyField, Issue } from "../../mod.ts";
import {
  Columns,
  findHeader,
  type Header,
  type HeaderOptions,
  keyOf,
  type Model,
  type Parsed,
  SECOND_HEADER,
} from "./csv_header.ts";
import {
  type DecimalMark,
  mayBeOneNumber,
  Numbers,
  type Rewritten,
  SET_DECIMAL,
} from "./csv_numbers.ts";
import {
  BAD_QUOTE,
  bytesOf,
  CsvError,
  type CsvIssue,
  decode,
  errorAt,
  type Row,
  Splitter,
} from "./csv_text.ts";

export { CsvError, type CsvIssue };

export interface CsvOptions extends HeaderOptions {
  /** For bytes that are not UTF-8. Excel's plain "CSV" is often "windows-1252". */
  encoding?: string;
  /** The decimal mark in fields of numbers. The other mark may separate thousands. */
  decimal?: DecimalMark;
}

const MAX_ISSUES = 100;

/** Takes a file's bytes or text. Returns each row's record with its line, or throws a CsvError. */
export function readCsv<T>(
  Class: Model & { readonly prototype: T },
  file: Uint8Array | ArrayBuffer | string,
  options: CsvOptions = {},
): { line: number; record: T }[] {
  const { encoding, decimal } = options;
  if (![undefined, ",", "."].includes(decimal)) {
    throw new TypeError('Cannot read CSV: expected "," or "." as decimal');
  }
  const text = decode(bytesOf(file), encoding);
  const columns = new Columns(Class, options);
  const header = findHeader(text, columns, options);
  const table = new Table(columns, header, decimal);
  const misplaced = header.titles.find((title) => table.isData(title));
  if (misplaced) {
    throw errorAt(misplaced.line, "this row of data is above the header");
  }

  // Split rows take many times the file's memory, so each pass splits them anew.
  const splitter = new Splitter(text, [header.delimiter]);
  const rows = { [Symbol.iterator]: () => splitter.rowsFrom(header.next) };
  const length = table.rowLengthOf(rows);
  const records: { line: number; record: T }[] = [], all: CsvIssue[] = [];
  let previous: Row = header;
  for (const row of rows) {
    const message = table.problemOf(row, previous, length);
    const { record, issues } = message
      ? { issues: [{ message, path: [] }] }
      : table.read(row.cells!);
    if (record) records.push({ line: row.line, record: record as T });
    for (const issue of issues) all.push({ line: row.line, ...issue });
    if (all.length >= MAX_ISSUES) break;
    previous = row;
  }
  if (all.length > 0) throw new CsvError(all.slice(0, MAX_ISSUES));
  return records;
}

/** Checks and reads rows by one header. */
class Table {
  /** The field of each column. One that is skipped has none. */
  readonly #fields: (AnyField | undefined)[];
  readonly #numbers = new Map<AnyField | undefined, Numbers>();

  constructor(
    readonly columns: Columns,
    readonly header: Header,
    readonly decimal: DecimalMark | undefined,
  ) {
    this.#fields = header.cells.map((name) => columns.fieldOf(name));
    for (const own of new Set(this.#fields)) {
      if (own) this.#numbers.set(own, new Numbers(own));
    }
  }

  /** Whether a line above the header looks like a row of data. Any other is dropped. */
  isData({ cells = [] }: Row): boolean {
    const { cells: names, width } = this.header;
    if (cells.length < width) return false;
    const fillsEveryColumn = names.every((name, at) => !name || cells[at]);
    if (fillsEveryColumn && names.filter(Boolean).length >= 3) return true;
    // A spreadsheet pads a title of one cell with blank ones.
    if (width > 1 && cells.filter(Boolean).length < 2) return false;
    return this.read(cells).issues.length === 0;
  }

  /**
   * How many cells each row must have. Rows may differ from the header in blank cells at
   * their end, but only if all do: if only some do, their cells may have shifted. A shift
   * in every row is detected only where it may have split a number.
   */
  rowLengthOf(rows: Iterable<Row>): number {
    const { cells: names, width } = this.header, [first] = rows;
    const length = first?.cells?.length ?? 0;
    if (length === names.length || length < width) return names.length;
    const differsInBlanks = ({ cells }: Row) =>
      cells?.length === length && !cells.slice(names.length).some(Boolean);
    if (!every(rows, differsInBlanks)) return names.length;
    const hasShifted = length > names.length &&
      every(rows, (row) => this.#mayHaveSplitNumber(row.cells!));
    return hasShifted ? names.length : length;
  }

  #mayHaveSplitNumber(cells: string[]): boolean {
    if (this.header.delimiter !== ",") return false;
    return this.#fields.some((own, at) =>
      mayBeOneNumber(cells.slice(at, at + 2), this.#numbers.get(own))
    );
  }

  /** Why a row does not fit the header, if it does not. */
  problemOf(row: Row, previous: Row, length: number): string | undefined {
    const { cells } = row, names = this.header.cells;
    if (!cells) return BAD_QUOTE;
    const followsBlankLine = row.line > previous.next.line;
    if (followsBlankLine && this.columns.isClearHeader(row)) {
      return SECOND_HEADER;
    }
    if (cells.length !== length) {
      return `expected ${length} cells, received ${cells.length}`;
    }
    if (cells.every((cell, at) => cell === (names[at] ?? ""))) {
      return "the header is repeated";
    }
    const stray = cells.findIndex((cell, at) => cell && !this.#mayFill(at));
    if (stray >= 0) {
      return `column ${stray + 1} is filled, but has no name in the header`;
    }
  }

  /** pandas and R write an index without a name. Past the last name, a cell has shifted. */
  #mayFill(at: number): boolean {
    if (this.header.cells[at]) return true;
    return at < this.header.width && this.columns.ignoresUnknown;
  }

  read(cells: string[]): Parsed {
    const row: Record<string, string | string[]> = Object.create(null);
    const problems: Issue[] = [];
    for (const [at, cell] of cells.entries()) {
      const own = this.#fields[at];
      if (!own) continue;
      const key = keyOf(own), text = this.#rewrite(own, cell);
      if (typeof text !== "string") {
        problems.push({ message: text.problem, path: [key] });
      } else if (this.columns.isList(own)) row[key] = withItem(row[key], text);
      else row[key] = text;
    }
    if (problems.length > 0) return { issues: problems };
    const { record, issues } = this.columns.parse(row);
    return { record, issues: issues.map((one) => this.#withHint(one, row)) };
  }

  #rewrite(own: AnyField, cell: string): Rewritten {
    const numbers = this.#numbers.get(own)!;
    if (this.decimal) return numbers.withMark(cell, this.decimal);
    if (this.header.delimiter === ";") return numbers.withEitherMark(cell);
    return cell;
  }

  /** Names the option `decimal` in an issue, if that would make its cell valid. */
  #withHint(issue: Issue, row: Record<string, string | string[]>): Issue {
    const [name, index] = issue.path;
    const own = this.columns.fieldOf(String(name ?? ""));
    if (!own || this.decimal) return issue;
    const given = row[keyOf(own)];
    const cell = Array.isArray(given) ? given[Number(index)] : given;
    if (!cell || !this.#numbers.get(own)!.needsMark(cell)) return issue;
    return { ...issue, message: `${issue.message}; or ${SET_DECIMAL}` };
  }
}

/** A list without items stays an empty cell, so that its field gets its default. */
function withItem(items: string | string[] = "", item: string) {
  if (item === "") return items;
  if (typeof items === "string") return [item];
  items.push(item);
  return items;
}

/** Node 20 has no `every` for iterators. */
function every(rows: Iterable<Row>, test: (row: Row) => boolean): boolean {
  for (const row of rows) if (!test(row)) return false;
  return true;
}
