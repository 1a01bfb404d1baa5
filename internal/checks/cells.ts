// A cell of a row, as the value that a field's check wants.

import { ValueError } from "../errors.ts";
import { tagOf } from "../objects.ts";
import { equals } from "../values/equals.ts";
import { type Check, choicesOf, type Read } from "./check.ts";
import { readItems } from "./containers.ts";
import { readDecimal, readShort, tidy } from "./decimals.ts";
import { INVALID, type ParseContext } from "./context.ts";
import { choose } from "./unions.ts";

/** The values of a name that came more than once. */
export class Repeated extends Array<unknown> {
  /** Whether they came under more than one spelling, and so are no list. */
  isSpeltTwice = false;
}

/** How one check takes cells. */
export interface Cells {
  /** Whether a cell says nothing. Space counts as something only in text. */
  isEmpty(cell: unknown): boolean;
  readonly takesUndefined: boolean;
  readonly takesNull: boolean;
  /** Whether SQL's `null` is a value to it. Another library's check is asked. */
  keepsNull(context: ParseContext): boolean;
  /** Whether a repeated name fills it. */
  readonly isList: boolean;
  readonly read: Read;
  /** What ordinary text means to a plain string or number. It may miss some. */
  guess(cell: string): unknown;
}

function toBoolean(cell: unknown): boolean | undefined {
  const text = typeof cell === "number" || typeof cell === "bigint" ||
      typeof cell === "string"
    ? String(cell).trim()
    : "";
  if (/^(true|t|yes|y|on|1)$/i.test(text)) return true;
  if (/^(false|f|no|n|off|0)$/i.test(text)) return false;
}

function isList({ kind }: Check): boolean {
  return kind === "array" || kind === "set";
}

export function cellsOf(check: Check): Cells {
  const all = choicesOf(check);
  const has = (value: unknown): boolean =>
    all.some(({ values }) => values?.includes(value));
  const choices = all.filter(({ values }) =>
    !values?.every((x) => x === null || x === undefined)
  );
  const readers = new Map(choices.map((choice) => [choice, readerOf(choice)]));
  const keepsSpace = /any|foreign/.test(check.kind) ||
    choices.some(({ kind }) => kind === "string");
  const kind = choices.length === 1 && choices[0]!.kind;
  return {
    isEmpty: (cell) =>
      typeof cell === "string" && (keepsSpace ? cell : cell.trim()) === "",
    takesUndefined: has(undefined),
    takesNull: has(null),
    keepsNull: (context) =>
      context.takeOutcome(
        context.issues.length,
        check.read(null, context, false),
      )
        .value === null,
    isList: choices.some(isList),
    guess: (cell) =>
      kind === "number"
        ? readShort(cell)
        : kind === "string" && cell || undefined,
    read: choices.length === 1
      ? readers.get(choices[0]!)!
      : (cell, context, freeze) => {
        const isCell = typeof cell === "string" || cell instanceof Repeated;
        if (!isCell || choices.length === 0) {
          return check.read(cell, context, freeze);
        }
        const able = cell instanceof Repeated
          ? choices.filter(isList)
          : choices;
        return choose(
          able,
          able.map((choice) =>
            context.takeOutcome(
              context.issues.length,
              readers.get(choice)!(cell, context, freeze),
            )
          ),
          context,
        );
      },
  };
}

/** Text is converted for the checks in `is`. Any other check gets it as it is. */
function readerOf(check: Check): Read {
  const { kind, expected, passes, read } = check;
  if (isList(check)) return listReaderOf(check);
  if (kind === "boolean") {
    return (cell, context, freeze) =>
      toBoolean(cell) ??
        (typeof cell === "string"
          ? context.addMismatch(ValueError, expected, cell)
          : read(cell, context, freeze));
  }
  if (kind === "number") {
    return (cell, context, freeze) => {
      if (typeof cell !== "string") return read(cell, context, freeze);
      const number = readDecimal(cell);
      if (passes(number)) return number;
      const why = number === "rounded" ? " that needs no rounding" : "";
      return context.addMismatch(ValueError, expected + why, cell);
    };
  }
  if (kind === "literal") {
    return (cell, context, freeze) => {
      if (typeof cell !== "string") return read(cell, context, freeze);
      const number = readDecimal(cell);
      const meanings = [
        passes(cell) ? cell : cell.trim(),
        number === "rounded" ? undefined : number,
        toBoolean(cell),
      ].filter((value) => value !== undefined && passes(value));
      if (meanings.length > 1) {
        return context.addIssue(
          ValueError,
          `it is ambiguous: it could be ${expected}`,
        );
      }
      return meanings[0] ?? context.addMismatch(ValueError, expected, cell);
    };
  }
  if (kind !== "bigint" && kind !== "date") return read;
  return (cell, context, freeze) =>
    read(
      typeof cell === "string" ? tidy(cell) : cell,
      context,
      freeze,
    );
}

function listReaderOf({ kind, parts, read }: Check): Read {
  let found: Cells | undefined;
  function readItem(
    cell: unknown,
    context: ParseContext,
    freeze: boolean,
  ): unknown {
    const cells = found ??= cellsOf(parts![0]!);
    if (cells.isEmpty(cell) && cells.takesUndefined) return undefined;
    if (cells.isEmpty(cell) && cells.takesNull) return null;
    // A cell is one item, never a list of its own.
    return (cells.isList ? parts![0]! : cells).read(cell, context, freeze);
  }
  return (cell, context, freeze) => {
    const isItem = typeof cell === "string" || tagOf(cell) === "File";
    if (!isItem && !(cell instanceof Repeated)) {
      return read(cell, context, freeze);
    }
    const items = cell === "" ? [] : isItem ? [cell] : cell as Repeated;
    const values = readItems(items, readItem, context, freeze);
    if (values === INVALID) return values;
    return kind === "set"
      ? new Set(values)
      : freeze
      ? Object.freeze(values)
      : values;
  };
}

/** The one value of a name that came more than once; INVALID if they differ. */
export function agreed(repeated: unknown, context: ParseContext): unknown {
  const cells = repeated as Repeated;
  return cells.every((cell) => equals(cell, cells[0]))
    ? cells[0]
    : context.addIssue(ValueError, "it is given twice, with different values");
}
