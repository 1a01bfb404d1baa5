// Reads a CSV file with a header into records: all of its rows, or none. No message
// repeats the header, since a "header" may be a row with a password.

import {
  type AnyField,
  equals,
  fields,
  is,
  type Issue,
  isValidationError,
  Structure,
} from "../../mod.ts";
import {
  countBreaks,
  CsvError,
  type CsvIssue,
  decode,
  errorAt,
  firstLines,
  type Row,
  rowsOf,
} from "./csv_text.ts";

export { CsvError, type CsvIssue };

export interface CsvOptions {
  /** For bytes that are not UTF-8. Excel's plain "CSV" is often "windows-1252". */
  encoding?: string;
  /** It is tried before a comma, a semicolon, a tab and a vertical bar. */
  delimiter?: string;
  /** The list fields that have a column for each item. */
  lists?: readonly string[];
  /** Skips the columns whose name is no field's, as a class with this option does. */
  unknown?: "ignore";
}

type Model = { fromRow(row: object): unknown };

/** The field that a column's name means. It is `null` if there are several. */
type Column = AnyField | null | undefined;

const MAX_ISSUES = 100;
const MAX_TITLE_LINES = 20;
const DECIMAL = /^[-+−]?\d*[.,]\d+(e[-+]?\d+)?$/i;
const THOUSANDS = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const BAD_QUOTE = "a quote that opens a cell does not close at its end";
const AMBIGUOUS =
  "it is ambiguous: the mark may separate thousands or decimals; remove it, or add a 0 to the decimals";

/** Returns each row's record with its line, or throws a CsvError. */
export function readCsv<T>(
  Class: Model & { readonly prototype: T },
  bytes: Uint8Array,
  options: CsvOptions = {},
): { line: number; record: T }[] {
  const text = decode(bytes, options.encoding), fieldOf = matcherOf(Class);
  const { header, delimiter, titles } = findHeader(text, fieldOf, options);
  const names = header.cells;
  if (!names) throw errorAt(header.line, BAD_QUOTE);
  const columns = names.map(fieldOf);
  const lists = new Set(options.lists?.map(fieldOf));
  const problem = problemOfHeader(Class, names, columns, lists, options);
  if (problem) {
    const hint = countBreaks(text) > 0 ? "" : "; the file has no line breaks";
    throw errorAt(header.line, problem + hint);
  }

  const read = rowReader(Class, columns, lists, delimiter === ";");
  const width = names.findLastIndex(Boolean) + 1;
  for (const { line, cells = [] } of titles) {
    const isTitle = cells.filter(Boolean).length < Math.min(2, width);
    if (isTitle || read(cells).issues.length > 0) continue;
    throw errorAt(line, "this row of data is above the header");
  }
  const [, ...rows] = rowsOf(text, delimiter, header);
  // Rows may lack the header's last blank cells, but only if all of them do.
  const isEven = new Set(rows.map(({ cells }) => cells?.length)).size === 1;
  const records: { line: number; record: T }[] = [], all: CsvIssue[] = [];
  for (const { line, cells } of rows) {
    const message = problemOfRow(cells, names, isEven ? width : names.length);
    const { record, issues } = message
      ? { issues: [{ message, path: [] }] }
      : read(cells!);
    if (record) records.push({ line, record: record as T });
    if (all.push(...issues.map((i) => ({ line, ...i }))) >= MAX_ISSUES) break;
  }
  if (all.length > 0) throw new CsvError(all);
  return records;
}

function attempt(
  parse: () => unknown,
): { record?: unknown; issues: readonly Issue[] } {
  try {
    return { record: parse(), issues: [] };
  } catch (error) {
    if (isValidationError(error)) return { issues: error.issues };
    throw error;
  }
}

/** A field's name in data. */
const keyOf = ({ name, alias }: AnyField) => alias ?? name;

/** Matches names as `fromRow` does: exactly, or regardless of case, spaces, `_` and `-`. */
function matcherOf(Class: Model) {
  const fold = (name: string) =>
    name.toLowerCase().replace(/[\s_-]+|\[\]$/g, "");
  const exact = new Map<string, AnyField>();
  const folded = new Map<string, Column>();
  for (const own of fields(Class)) {
    for (const name of [own.name, keyOf(own)]) {
      const isShared = folded.has(fold(name)) && folded.get(fold(name)) !== own;
      exact.set(name, own);
      folded.set(fold(name), isShared ? null : own);
    }
  }
  return (name: string) =>
    name ? exact.get(name) ?? folded.get(fold(name)) : undefined;
}

/** The header is the first line that, with some delimiter, names the most fields. */
function findHeader(
  text: string,
  fieldOf: (name: string) => Column,
  options: CsvOptions,
) {
  const declared = /^"?sep=(.)/i.exec(text)?.[1] ?? ",";
  const delimiters = new Set([
    options.delimiter || declared,
    declared,
    ...",;\t|",
  ]);
  const starts = firstLines(text, MAX_TITLE_LINES + 1);
  let best, most = -1;
  for (const delimiter of delimiters) {
    const titles: Row[] = [];
    for (const start of starts) {
      const [header] = rowsOf(text, delimiter, start);
      if (!header) break;
      const count = new Set(header.cells?.map(fieldOf).filter(Boolean)).size;
      if (count > most) best = { header, delimiter, titles: [...titles] };
      most = Math.max(most, count);
      titles.push(header);
    }
  }
  if (!best) throw errorAt(1, "the file is empty");
  return best;
}

/** Whether the class takes a name that cannot be a field's. */
const ignoresUnknown = (Class: Model) =>
  attempt(() => Class.fromRow({ "\0": "?" })).issues[0]?.path[0] !== "\0";

function problemOfHeader(
  Class: Model,
  names: string[],
  columns: Column[],
  lists: Set<Column>,
  { unknown }: CsvOptions,
) {
  const all = fields(Class), expected = all.map(keyOf).join(", ");
  if (!columns.some(Boolean)) {
    return `the header is missing: expected ${expected}`;
  }
  const unknownAt = names.findIndex((name, at) => name && !columns[at]);
  const at = unknownAt < 0 || unknown === "ignore" || ignoresUnknown(Class)
    ? columns.indexOf(null)
    : unknownAt;
  if (at >= 0) {
    return `column ${
      at + 1
    } of the header is unknown: expected one of ${expected}`;
  }
  const seen = new Set<Column>();
  for (const own of columns) {
    if (own && seen.has(own) && !lists.has(own)) {
      return `the header has ${keyOf(own)} twice`;
    }
    seen.add(own);
  }
  const absent = all.filter((own) => !seen.has(own));
  const missing = attempt(() => Structure.withFields(absent).fromRow({})).issues
    .map(({ path }) => keyOf(absent.find(({ name }) => name === path[0])!));
  if (missing.length > 0) return `the header lacks ${missing.join(", ")}`;
}

/** Even a blank extra cell is a problem: `1,200` may have shifted the others. */
function problemOfRow(cells: Row["cells"], header: string[], least: number) {
  if (!cells) return BAD_QUOTE;
  if (cells.length < least || cells.length > header.length) {
    return `expected ${header.length} cells, received ${cells.length}`;
  }
  const stray = cells.findIndex((cell, at) => cell && !header[at]);
  if (stray >= 0) {
    return `column ${stray + 1} is filled, but has no name in the header`;
  }
  if (cells.every((cell, at) => cell === header[at])) {
    return "the header is repeated";
  }
}

function rowReader(
  Class: Model,
  columns: Column[],
  lists: Set<Column>,
  hasDecimalCommas: boolean,
) {
  const decimals = new Map<AnyField, ReturnType<typeof decimalReader>>();
  function textOf(own: AnyField, cell: string) {
    if (!hasDecimalCommas || !DECIMAL.test(cell)) return cell;
    if (!decimals.has(own)) decimals.set(own, decimalReader(own));
    return decimals.get(own)!(cell);
  }
  return (cells: string[]): ReturnType<typeof attempt> => {
    const row: Record<string, string | string[]> = Object.create(null);
    const issues: Issue[] = [];
    for (const [at, cell] of cells.entries()) {
      const own = columns[at];
      if (!own) continue;
      const key = keyOf(own), text = textOf(own, cell), items = row[key] ??= "";
      if (text === undefined) issues.push({ message: AMBIGUOUS, path: [key] });
      else if (!lists.has(own)) row[key] = text;
      else if (text && Array.isArray(items)) items.push(text);
      else if (text) row[key] = [text];
    }
    return issues.length > 0
      ? { issues }
      : attempt(() => Class.fromRow({ ...row }));
  };
}

/** For a field of numbers, turns `2,50` into `2.50`. Gives `undefined` for `1.200` or `1,200`. */
function decimalReader({ check = is.any() }: AnyField) {
  const { validate } =
    is.row(Structure.withFields({ item: check }))["~standard"];
  /** What the field, or an item of its list, would be. */
  function read(cell: string) {
    const result = validate(new URLSearchParams({ item: cell }));
    const value = "value" in result ? result.value.item : undefined;
    return Array.isArray(value) || value instanceof Set ? [...value][0] : value;
  }
  return (cell: string) => {
    const withPoint = cell.replace(",", "."), asDecimal = read(withPoint);
    const other = THOUSANDS.test(cell)
      ? read(cell.replace(/[.,]/, ""))
      : asDecimal;
    const isNumber = typeof (asDecimal ?? other ?? "") !== "string";
    // Text keeps its comma, and so does a codec that reads one.
    if (!isNumber || withPoint !== cell && read(cell) !== undefined) {
      return cell;
    }
    return equals(other, asDecimal) ? withPoint : undefined;
  };
}
