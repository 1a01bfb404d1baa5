// `fromRow`: from cells, by position or by name, to a record.

import { RepeatedCells } from "../checks/cells.ts";
import { INVALID, type ParseContext, type Parsed } from "../checks/context.ts";
import { ValueError } from "../errors.ts";
import { isKeyed, isMap } from "../objects.ts";
import { equals } from "../values/equals.ts";
import { isWebList } from "../values/forms.ts";
import { addUnknownKey, GIVEN_TWICE, keysOf } from "./arguments.ts";
import type { ClassInfo } from "./class_info.ts";
import { ColumnNames } from "./column_names.ts";
import type { FieldParser } from "./field_parser.ts";
import type { RecordMethods } from "./methods.ts";

function isBlank(cell: unknown): boolean {
  return cell === undefined || typeof cell === "string" && cell.trim() === "";
}

/** The cells of a row with names, by the position of their fields. */
interface NamedCells {
  readonly cells: unknown[];
  /** For each field, the first name that gave it a cell. */
  readonly names: string[];
}

export class RowParser {
  readonly #info: ClassInfo;
  readonly #create: RecordMethods["create"];
  readonly #isDefaultedLater: readonly boolean[];
  readonly #columns: ColumnNames;

  /** `defaulted` are the fields that the class's constructor has defaults for. */
  constructor(
    info: ClassInfo,
    create: RecordMethods["create"],
    defaulted?: ReadonlySet<number>,
  ) {
    this.#info = info;
    this.#create = create;
    this.#isDefaultedLater = info.names.map((_, at) =>
      defaulted?.has(at) ?? false
    );
    this.#columns = new ColumnNames(info.positionsByKey);
  }

  parse(row: unknown, context: ParseContext): Parsed<object> {
    const before = context.enter();
    const values = Array.isArray(row)
      ? this.#byPosition(row, context)
      : this.#byName(row, context);
    return context.leave(before) ? this.#create(context, ...values) : INVALID;
  }

  #byPosition(row: readonly unknown[], context: ParseContext): unknown[] {
    const { parsers } = this.#info, { length } = parsers;
    if (
      row.length > length && !context.ignoresUnknown &&
      !row.slice(length).every(isBlank)
    ) {
      context.addIssue(
        TypeError,
        `expected an array of at most ${length} cells, received ${row.length}`,
      );
      return [];
    }
    return parsers.map((parser, at) => {
      const cell = row[at];
      if (typeof cell === "string" || cell === undefined) {
        return this.#parseCell(parser, at, cell, context);
      }
      context.addMismatch(TypeError, "a cell of text", cell);
      return parser.reject(cell, context);
    });
  }

  #byName(row: unknown, context: ParseContext): unknown[] {
    const { parsers } = this.#info, { length } = parsers;
    const found: NamedCells = {
      cells: new Array(length),
      names: new Array(length),
    };
    if (isKeyed(row)) {
      for (const name of keysOf(row)) {
        this.#place(name, row[name], found, context);
      }
    } else if (isMap(row) || isWebList(row)) {
      for (const [name, cell] of row) {
        this.#place(String(name), cell, found, context);
      }
    } else {
      context.addMismatch(
        TypeError,
        "an array of cells, or a row with names",
        row,
        true,
      );
      return [];
    }
    return parsers.map((parser, at) => {
      const cell = found.cells[at];
      const isOneValue = cell instanceof RepeatedCells &&
        (cell.isSpeltTwice || !parser.cellRules.isList);
      if (!isOneValue) return this.#parseCell(parser, at, cell, context);
      if (cell.every((other) => equals(other, cell[0]))) {
        return this.#parseCell(parser, at, cell[0], context);
      }
      context.addIssue(ValueError, "it is given twice, with different values");
      return parser.reject(cell, context);
    });
  }

  /** Files a cell under the field that its name matches. */
  #place(
    name: string,
    cell: unknown,
    { cells, names }: NamedCells,
    context: ParseContext,
  ): void {
    const { keys, at } = this.#columns.match(name);
    if (at === undefined) {
      // A spreadsheet's empty columns have neither a name nor a value.
      if (context.ignoresUnknown || isBlank(name) && isBlank(cell)) return;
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
    }
  }

  #parseCell(
    parser: FieldParser,
    at: number,
    cell: unknown,
    context: ParseContext,
  ): Parsed {
    return parser.parseCell(cell, context, this.#isDefaultedLater[at] === true);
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
