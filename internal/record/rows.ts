// `fromRow`: from cells, by position or by name, to a record.

import { agreed, type Cells, cellsOf, Repeated } from "../checks/cells.ts";
import { INVALID, type ParseContext } from "../checks/context.ts";
import { isKeyed, isMap } from "../objects.ts";
import { isWebList } from "../values/forms.ts";
import { keysOf, type Verbs } from "./interpreter.ts";
import type { ClassInfo } from "./class_info.ts";
import { MISSING, refuseKey, type Step } from "./steps.ts";

/** How many spellings a class remembers beyond one for each field, and how long. */
const MOST_SPELLINGS = 1000, LONGEST = 200;

/** A name without what headers, columns and variables differ in. */
function fold(name: string): string {
  return name.toLowerCase().replace(/[\s_-]+/g, "");
}

function isBlank(cell: unknown): boolean {
  return cell === undefined || typeof cell === "string" && cell.trim() === "";
}

/** The names and aliases that a name in a row may mean, and the first one's field. */
interface Match {
  readonly meanings: readonly string[];
  readonly at: number | undefined;
}

export class RowReader {
  readonly #info: ClassInfo;
  readonly #steps: readonly Step[];
  readonly #supplied: ReadonlySet<number> | undefined;
  readonly #create: Verbs["create"];
  readonly #cells: readonly Cells[];
  /** The names and aliases that each folded name may mean, one for each field. */
  readonly #folded = new Map<string, string[]>();
  /** The same for the names that rows have had, so that a header is matched once. */
  readonly #spellings = new Map<string, Match>();

  constructor(
    info: ClassInfo,
    steps: readonly Step[],
    create: Verbs["create"],
    supplied?: ReadonlySet<number>,
  ) {
    this.#info = info;
    this.#steps = steps;
    this.#supplied = supplied;
    this.#create = create;
    this.#cells = info.members.map(({ check }) => cellsOf(check));
    for (const [key, at] of info.keys) {
      const keys = this.#folded.get(fold(key)) ?? [];
      if (keys.every((other) => info.keys.get(other) !== at)) keys.push(key);
      this.#folded.set(fold(key), keys);
    }
  }

  /** A record, or INVALID. */
  read(row: unknown, context: ParseContext): unknown {
    const before = context.enter();
    const values = Array.isArray(row)
      ? this.#byPosition(row, context)
      : this.#byName(row, context);
    return context.leave(before) ? this.#create(context, ...values) : INVALID;
  }

  #byPosition(row: readonly unknown[], context: ParseContext): unknown[] {
    const { length } = this.#cells;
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
    const values = new Array(length);
    for (let at = 0; at < length; at++) {
      const cell = row[at];
      values[at] = typeof cell === "string" || cell === undefined
        ? this.#readCell(at, cell, context)
        : this.#steps[at]!.check(cell, context, refuseCell);
    }
    return values;
  }

  #byName(row: unknown, context: ParseContext): unknown[] {
    const cells: unknown[] = new Array(this.#cells.length);
    /** For each field, the first name that gave it a cell. */
    const givers: string[] = new Array(cells.length);
    if (isKeyed(row)) {
      for (const name of keysOf(row)) {
        this.#place(name, row[name], cells, givers, context);
      }
    } else if (isMap(row) || isWebList(row)) {
      for (const [name, cell] of row) {
        this.#place(String(name), cell, cells, givers, context);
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
    for (let at = 0; at < cells.length; at++) {
      let cell = cells[at];
      if (
        cell instanceof Repeated &&
        (cell.isSpeltTwice || !this.#cells[at]!.isList)
      ) {
        cell = this.#steps[at]!.check(cell, context, agreed);
      }
      cells[at] = cell === INVALID ? cell : this.#readCell(at, cell, context);
    }
    return cells;
  }

  #place(
    name: string,
    cell: unknown,
    cells: unknown[],
    givers: string[],
    context: ParseContext,
  ): void {
    const { meanings, at } = this.#match(name);
    if (at === undefined) {
      // A spreadsheet's empty columns have neither a name nor a value.
      if (context.ignoresUnknown || isBlank(name) && isBlank(cell)) return;
      return refuseKey(name, this.#info.keys, context);
    }
    const giver = givers[at];
    const fault = meanings.length > 1
      ? `it is ambiguous: it could be ${meanings.join(" or ")}`
      : giver !== undefined && this.#match(giver).meanings[0] !== meanings[0]
      ? "it is given twice, by its name and by its alias"
      : undefined;
    if (fault) {
      if (context.isFull) return;
      context.addIssue(TypeError, fault);
      context.prefixPath(name);
    } else if (giver === undefined) {
      givers[at] = name;
      cells[at] = cell;
    } else {
      const all = cells[at] = cells[at] instanceof Repeated
        ? cells[at]
        : Repeated.of(cells[at]) as Repeated;
      all.push(cell);
      all.isSpeltTwice ||= giver !== name;
    }
  }

  #match(name: string): Match {
    return this.#spellings.get(name) ?? this.#learn(name);
  }

  #learn(name: string): Match {
    const spellings = this.#spellings, { keys } = this.#info;
    const meanings = keys.has(name)
      ? [name]
      : name.length <= LONGEST && this.#folded.get(fold(name)) || [];
    const match = { meanings, at: keys.get(meanings[0]!) };
    if (spellings.size >= keys.size + MOST_SPELLINGS) spellings.clear();
    if (name.length <= LONGEST) spellings.set(name, match);
    return match;
  }

  #readCell(at: number, cell: unknown, context: ParseContext): unknown {
    const cells = this.#cells[at]!, step = this.#steps[at]!;
    const guess = typeof cell === "string" ? cells.guess(cell) : undefined;
    if (guess !== undefined && step.passes(guess)) return guess;
    const { hasDefault } = this.#info.members[at]!;
    if (cell === null && cells.keepsNull(context)) return null;
    const isGiven = cell !== undefined && cell !== null;
    if (!isGiven || cells.isEmpty(cell)) {
      if (this.#supplied?.has(at)) return MISSING;
      if (hasDefault || cells.takesUndefined) {
        return step.read(undefined, context);
      }
      if (cells.takesNull) return null;
      if (!isGiven) return step.read(MISSING, context);
    }
    return step.check(cell, context, cells.read);
  }
}

function refuseCell(cell: unknown, context: ParseContext): unknown {
  return context.addMismatch(TypeError, "a cell of text", cell);
}
