// `fromRow`: from cells, by position or by name, to a record.

import { isBlank, RepeatedCells } from "../../checks/cells/cells.ts";
import {
  INVALID,
  type ParseContext,
  type Parsed,
} from "../../checks/context.ts";
import {
  entryOf,
  isKeyed,
  isLiteralObject,
  isMap,
  type Keyed,
} from "../../objects.ts";
import { escaped } from "../../values/escapes.ts";
import { isWebList } from "../../values/forms.ts";
import { addUnknownKey, GIVEN_TWICE, keysOf } from "../arguments.ts";
import type { ClassInfo } from "../class_info.ts";
import type { CoreMethods } from "../methods.ts";
import { ColumnNames } from "./column_names.ts";

const EXPECTED_ROW =
  "an array of cells, or a row with names: a plain object, a Map, URLSearchParams, FormData or Headers";

/** What a CSV file may be split by. */
const SEPARATORS = {
  ";": "semicolons",
  "\t": "tabs",
  "|": "vertical bars",
  ",": "commas",
};

/** Text that has anything in it but the characters of a name or a number. */
const MAY_BE_UNSPLIT = /[^\p{L}\p{N}_.@+-]/u;

/** How many prefixes a class remembers the names for. */
const MAX_PREFIXES = 16;

/** Code is generated after this many rows with names. */
const ROWS_BEFORE_GENERATING = 16;

/** The cells of a row with names, by the position of their fields. */
interface NamedCells {
  readonly cells: unknown[];
  /** For each field, the first name that gave it a cell. */
  readonly names: string[];
  hasMatches: boolean;
}

type ParseRow = (row: unknown, context: ParseContext) => Parsed<object>;

/** What generated code needs to parse rows that are plain objects. */
export interface NamedRows {
  /** For each field, the name that rows have had for it, if any. */
  readonly spellings: readonly (string | undefined)[];
  /** Whether another name is to be skipped. */
  readonly skips: (name: string, context: ParseContext) => boolean;
  /** Parses any row. */
  readonly general: ParseRow;
}

type Generate = (rows: NamedRows) => ParseRow | undefined;

/** `parseRow` for a class. Names are matched apart for each prefix. */
export function rowParserOf(
  info: ClassInfo,
  core: CoreMethods,
  generate: Generate,
): ParseRow {
  const plain = new RowParser(info, core, generate, "");
  const byPrefix = new Map<string, RowParser>();
  function parserFor(prefix: string): RowParser {
    return entryOf(byPrefix, prefix, () => {
      if (byPrefix.size >= MAX_PREFIXES) byPrefix.clear();
      return new RowParser(info, core, generate, prefix);
    });
  }
  return (row, context) => {
    const { prefix } = context.options;
    const parser = prefix ? parserFor(prefix) : plain;
    const { generated } = parser;
    return generated ? generated(row, context) : parser.parse(row, context);
  };
}

class RowParser {
  /** Code for the spellings in use, once enough rows have come. */
  generated: ParseRow | undefined;
  readonly #info: ClassInfo;
  readonly #core: CoreMethods;
  readonly #generate: Generate;
  readonly #columns: ColumnNames;
  readonly #spellings: (string | undefined)[];
  #rowCount = 0;
  #nextGeneration = ROWS_BEFORE_GENERATING;

  constructor(
    info: ClassInfo,
    core: CoreMethods,
    generate: Generate,
    prefix: string,
  ) {
    this.#info = info;
    this.#core = core;
    this.#generate = generate;
    this.#columns = new ColumnNames(info.positionsByKey, prefix);
    this.#spellings = info.names.map(() => undefined);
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
    const record = this.#core.parseCells.value(cells, context, before);
    if (record === INVALID) this.#explainUnsplit(cells, context, before);
    return record;
  }

  /** Rows that the generated code cannot take come here too, and renew it ever more rarely. */
  #countRow(): void {
    if (++this.#rowCount < this.#nextGeneration) return;
    this.#nextGeneration *= ROWS_BEFORE_GENERATING;
    this.generated = this.#generate({
      spellings: [...this.#spellings],
      skips: (name, context) => {
        const { stem, at } = this.#columns.match(name);
        return stem === undefined ||
          at === undefined && context.ignoresUnknown(this.#info);
      },
      general: (row, context) => this.parse(row, context),
    });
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
    const { requiredCount, parsers } = this.#info;
    const texts = row.filter((cell) => typeof cell === "string");
    // A secret that has no cell may be in another one.
    if (
      parsers.slice(row.length).some((parser) =>
        parser.isSecret || parser.holdsSecret
      )
    ) {
      context.noteSecrets(texts.filter((text) => MAY_BE_UNSPLIT.test(text)));
    }
    if (row.length >= requiredCount) return;
    addSeparatorIssue(
      texts.join(" "),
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
    const { length } = this.#info.names;
    const found = {
      cells: new Array(length),
      names: new Array(length),
      hasMatches: false,
    };
    if (isLiteralObject(row) || isKeyed(row)) {
      for (const name of keysOf(row)) {
        this.#place(name, row[name], found, context);
      }
      if (!found.hasMatches && !this.#isRow(row, context, before)) {
        return INVALID;
      }
      this.#countRow();
    } else if (isMap(row) || isWebList(row)) {
      context.isForm = !isMap(row);
      for (const [name, cell] of row) {
        this.#place(String(name), cell, found, context);
      }
    } else {
      return context.addMismatch(TypeError, EXPECTED_ROW, row, true);
    }
    return found.cells;
  }

  /** For an object that has matched no field, looks for the cause and reports it. */
  #isRow(
    row: Keyed,
    context: ParseContext,
    before: number,
  ): boolean {
    // `Deno.env` and its like keep their values behind a method.
    if (typeof row.get === "function") {
      context.dropIssues(before);
      context.addIssue(
        TypeError,
        `expected ${EXPECTED_ROW}, received an object with a get method`,
      );
      return false;
    }
    const [header, ...others] = Object.keys(row);
    if (header === undefined || others.length > 0) return true;
    const hasField = (parts: string[]): boolean =>
      parts.some((part) =>
        this.#columns.match(part.replaceAll('"', "")).at !== undefined
      );
    return !addSeparatorIssue(header, hasField, context, before);
  }

  /** Files a cell under the field that its name matches. */
  #place(
    name: string,
    cell: unknown,
    found: NamedCells,
    context: ParseContext,
  ): void {
    const { cells, names } = found, columns = this.#columns;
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
        `it is ambiguous: it could be ${escaped(keys.join(" or "))}`,
        context,
      );
    } else if (earlier === undefined) {
      names[at] = name;
      this.#spellings[at] = name;
      cells[at] = cell;
    } else if (columns.match(earlier).keys[0] !== keys[0]) {
      addNameIssue(name, GIVEN_TWICE, context);
    } else {
      const repeated = RepeatedCells.startingWith(cells[at]);
      repeated.push(cell);
      repeated.isSpeltTwice ||= earlier !== name;
      cells[at] = repeated;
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
      text.includes(separator) && fit(text.split(separator, 5000))
    ) ?? [];
  if (name === undefined) return false;
  context.dropIssues(before);
  context.addIssue(
    TypeError,
    `the row seems to be separated by ${name}; give that separator to the CSV parser`,
  );
  return true;
}
