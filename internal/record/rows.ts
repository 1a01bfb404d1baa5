// `fromRow`: from cells, by position or by name, to a record.

import { RepeatedCells } from "../checks/cells.ts";
import { INVALID, type ParseContext, type Parsed } from "../checks/context.ts";
import { ValueError } from "../errors.ts";
import { isKeyed, isLiteralObject, isMap } from "../objects.ts";
import { equals } from "../values/equals.ts";
import { isWebList } from "../values/forms.ts";
import { addUnknownKey, GIVEN_TWICE, keysOf } from "./arguments.ts";
import type { ClassInfo } from "./class_info.ts";
import { ColumnNames } from "./column_names.ts";
import type { RecordMethods } from "./methods.ts";

function isBlank(cell: unknown): boolean {
  return cell === undefined || typeof cell === "string" && cell.trim() === "";
}

/** The cells of a row with names, by the position of their fields. */
interface NamedCells {
  readonly cells: unknown[];
  /** For each field, the first name that gave it a cell. */
  readonly names: string[];
  hasRepeats: boolean;
}

export class RowParser {
  readonly #info: ClassInfo;
  readonly #parseCells: RecordMethods["parseCells"];
  readonly #columns: ColumnNames;

  constructor(info: ClassInfo, parseCells: RecordMethods["parseCells"]) {
    this.#info = info;
    this.#parseCells = parseCells;
    this.#columns = new ColumnNames(info.positionsByKey);
  }

  parse(row: unknown, context: ParseContext): Parsed<object> {
    const before = context.enter();
    const cells = Array.isArray(row)
      ? this.#byPosition(row, context)
      : this.#byName(row, context);
    if (cells !== INVALID) return this.#parseCells(cells, context, before);
    context.leave(before);
    return INVALID;
  }

  #byPosition(
    row: readonly unknown[],
    context: ParseContext,
  ): Parsed<readonly unknown[]> {
    const { parsers } = this.#info, { length } = parsers;
    if (
      row.length > length && !context.ignoresUnknown(this.#info) &&
      !row.slice(length).every(isBlank)
    ) {
      return context.addIssue(
        TypeError,
        `expected an array of at most ${length} cells, received ${row.length}`,
      );
    }
    if (row.every((cell) => typeof cell === "string")) return row;
    return parsers.map((parser, at) => {
      const cell = row[at];
      if (typeof cell === "string" || cell === undefined) return cell;
      context.addMismatch(TypeError, "a cell of text", cell);
      return parser.reject(cell, context);
    });
  }

  #byName(row: unknown, context: ParseContext): Parsed<readonly unknown[]> {
    const { length } = this.#info.names;
    const found = {
      cells: new Array(length),
      names: new Array(length),
      hasRepeats: false,
    };
    if (isLiteralObject(row) || isKeyed(row)) {
      for (const name of keysOf(row)) {
        this.#place(name, row[name], found, context);
      }
    } else if (isMap(row) || isWebList(row)) {
      for (const [name, cell] of row) {
        this.#place(String(name), cell, found, context);
      }
    } else {
      return context.addMismatch(
        TypeError,
        "an array of cells, or a row with names",
        row,
        true,
      );
    }
    return found.hasRepeats
      ? this.#mergeRepeats(found.cells, context)
      : found.cells;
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
    const { cells, names } = found;
    const { keys, at } = this.#columns.match(name);
    if (at === undefined) {
      // A spreadsheet's empty columns have neither a name nor a value.
      if (
        context.ignoresUnknown(this.#info) || isBlank(name) && isBlank(cell)
      ) return;
      return addUnknownKey(name, this.#info.positionsByKey, context);
    }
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
    } else if (this.#columns.match(earlier).keys[0] !== keys[0]) {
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
