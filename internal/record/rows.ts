// `fromRow`: from cells, by position or by name, to a record.

import { RepeatedCells } from "../checks/cells.ts";
import { INVALID, type ParseContext, type Parsed } from "../checks/context.ts";
import { ValueError } from "../errors.ts";
import { isKeyed, isLiteralObject, isMap, type Keyed } from "../objects.ts";
import { equals } from "../values/equals.ts";
import { isWebList } from "../values/forms.ts";
import { addUnknownKey, GIVEN_TWICE, keysOf } from "./arguments.ts";
import type { ClassInfo } from "./class_info.ts";
import { ColumnNames } from "./column_names.ts";
import type { RecordMethods } from "./methods.ts";

const EXPECTED_ROW =
  "an array of cells, or a row with names: a plain object, a Map, URLSearchParams, FormData or Headers";

/** What a CSV file may be split by. */
const SEPARATORS = {
  ";": "semicolons",
  "\t": "tabs",
  "|": "vertical bars",
  ",": "commas",
};

/** How many prefixes a class remembers the names for. */
const MAX_PREFIXES = 16;

function isBlank(cell: unknown): boolean {
  return cell === undefined || typeof cell === "string" && cell.trim() === "";
}

/** The cells of a row with names, by the position of their fields. */
interface NamedCells {
  readonly columns: ColumnNames;
  readonly cells: unknown[];
  /** For each field, the first name that gave it a cell. */
  readonly names: string[];
  hasRepeats: boolean;
  hasMatches: boolean;
}

export class RowParser {
  readonly #info: ClassInfo;
  readonly #parseCells: RecordMethods["parseCells"];
  readonly #columns: ColumnNames;
  readonly #columnsByPrefix = new Map<string, ColumnNames>();

  constructor(info: ClassInfo, parseCells: RecordMethods["parseCells"]) {
    this.#info = info;
    this.#parseCells = parseCells;
    this.#columns = new ColumnNames(info.positionsByKey, "");
  }

  parse(row: unknown, context: ParseContext): Parsed<object> {
    const before = context.enter();
    const cells = Array.isArray(row)
      ? this.#byPosition(row, context)
      : this.#byName(row, context, before);
    if (cells === INVALID) {
      context.leave(before);
      return INVALID;
    }
    const record = this.#parseCells(cells, context, before);
    if (record === INVALID && cells === row) {
      this.#explainUnsplit(cells, context, before);
    }
    return record;
  }

  #byPosition(
    row: readonly unknown[],
    context: ParseContext,
  ): Parsed<readonly unknown[]> {
    const { length } = this.#info.names;
    const fits = row.length <= length || context.ignoresUnknown(this.#info) ||
      row.slice(length).every(isBlank);
    if (fits) return row;
    return context.addIssue(
      TypeError,
      `expected an array of at most ${length} cells, received ${row.length}`,
    );
  }

  /** If a short row has failed, and its cells hold the rest, that is the cause. */
  #explainUnsplit(
    row: readonly unknown[],
    context: ParseContext,
    before: number,
  ): void {
    const { requiredCount } = this.#info;
    if (row.length >= requiredCount) return;
    const text = row.filter((cell) => typeof cell === "string").join(" ");
    addSeparatorIssue(
      text,
      (parts) => parts.length >= requiredCount,
      context,
      before,
    );
  }

  #byName(
    row: unknown,
    context: ParseContext,
    before: number,
  ): Parsed<readonly unknown[]> {
    const { length } = this.#info.names,
      columns = this.#columnsFor(context.options.prefix);
    const found = {
      columns,
      cells: new Array(length),
      names: new Array(length),
      hasRepeats: false,
      hasMatches: false,
    };
    if (isLiteralObject(row) || isKeyed(row)) {
      for (const name of keysOf(row)) {
        this.#place(name, row[name], found, context);
      }
      if (!found.hasMatches && !this.#isRow(row, columns, context, before)) {
        return INVALID;
      }
    } else if (isMap(row) || isWebList(row)) {
      context.isForm = !isMap(row);
      for (const [name, cell] of row) {
        this.#place(String(name), cell, found, context);
      }
    } else {
      return context.addMismatch(TypeError, EXPECTED_ROW, row, true);
    }
    return found.hasRepeats
      ? this.#mergeRepeats(found.cells, context)
      : found.cells;
  }

  #columnsFor(prefix: string | undefined): ColumnNames {
    if (!prefix) return this.#columns;
    let columns = this.#columnsByPrefix.get(prefix);
    if (columns === undefined) {
      if (this.#columnsByPrefix.size >= MAX_PREFIXES) {
        this.#columnsByPrefix.clear();
      }
      columns = new ColumnNames(this.#info.positionsByKey, prefix);
      this.#columnsByPrefix.set(prefix, columns);
    }
    return columns;
  }

  /** For an object that has matched no field, looks for the cause and reports it. */
  #isRow(
    row: Keyed,
    columns: ColumnNames,
    context: ParseContext,
    before: number,
  ): boolean {
    // `Deno.env` and its like keep their values behind a method.
    if (typeof row.get === "function") {
      context.takeOutcome(before, INVALID);
      context.addIssue(
        TypeError,
        `expected ${EXPECTED_ROW}, received an object with a get method`,
      );
      return false;
    }
    const [header, ...others] = Object.keys(row);
    if (header === undefined || others.length > 0) return true;
    const hasField = (parts: string[]): boolean =>
      parts.length > 1 &&
      parts.some((part) =>
        columns.match(part.replaceAll('"', "")).at !== undefined
      );
    return !addSeparatorIssue(header, hasField, context, before);
  }

  /** A repeated name fills a list. For any other field, its cells must agree. */
  #mergeRepeats(cells: readonly unknown[], context: ParseContext): unknown[] {
    return this.#info.parsers.map((parser, at) => {
      const cell = cells[at];
      if (!(cell instanceof RepeatedCells)) return cell;
      if (parser.cellRules.isList && !cell.isSpeltTwice) return cell;
      if (cell.every((other) => equals(other, cell[0]))) return cell[0];
      context.addIssue(ValueError, "it is given twice, with different values");
      return parser.reject(cell, context);
    });
  }

  /** Files a cell under the field that its name matches. */
  #place(
    name: string,
    cell: unknown,
    found: NamedCells,
    context: ParseContext,
  ): void {
    const { columns, cells, names } = found;
    const { stem, keys, at } = columns.match(name);
    if (at === undefined) {
      if (stem === undefined || context.ignoresUnknown(this.#info)) return;
      // A spreadsheet's empty columns have neither a name nor a value.
      if (isBlank(name) && isBlank(cell)) return;
      return addUnknownKey(name, this.#info.positionsByKey, context, stem);
    }
    found.hasMatches = true;
    const earlier = names[at];
    if (keys.length > 1) {
      addNameIssue(
        name,
        `it is ambiguous: it could be ${keys.join(" or ")}`,
        context,
      );
    } else if (earlier === undefined) {
      names[at] = name;
      cells[at] = cell;
    } else if (columns.match(earlier).keys[0] !== keys[0]) {
      addNameIssue(name, GIVEN_TWICE, context);
    } else {
      const repeated = RepeatedCells.startingWith(cells[at]);
      repeated.push(cell);
      repeated.isSpeltTwice ||= earlier !== name;
      cells[at] = repeated;
      found.hasRepeats = true;
    }
  }
}

function addNameIssue(
  name: string,
  message: string,
  context: ParseContext,
): void {
  if (context.isFull) return;
  context.addIssue(TypeError, message);
  context.prefixPath(name);
}

/**
 * If some separator splits a text into parts that `fit`, replaces the issues from
 * `before` on with one that names it. Returns whether it did.
 */
function addSeparatorIssue(
  text: string,
  fit: (parts: string[]) => boolean,
  context: ParseContext,
  before: number,
): boolean {
  const [, name] =
    Object.entries(SEPARATORS).find(([separator]) =>
      fit(text.split(separator, 5000))
    ) ?? [];
  if (name === undefined) return false;
  context.takeOutcome(before, INVALID);
  context.addIssue(
    TypeError,
    `the row seems to be separated by ${name}; give that separator to the CSV parser`,
  );
  return true;
}
