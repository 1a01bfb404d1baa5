// What all kinds of check share in reading a cell of a row.

import type { Check } from "./check.ts";

/** The cells of a name that came more than once in a row. */
export class RepeatedCells extends Array<unknown> {
  /** Whether they came under more than one spelling, and so are no list. */
  isSpeltTwice = false;

  /** The list for the cell, or the cells, that a name has had so far. */
  static startingWith(earlier: unknown): RepeatedCells {
    if (earlier instanceof RepeatedCells) return earlier;
    const cells = new RepeatedCells();
    cells.push(earlier);
    return cells;
  }
}

/** What a check's `cellTypes` mean for a cell. */
export class CellRules {
  readonly acceptsUndefined: boolean;
  readonly acceptsNull: boolean;
  readonly isList: boolean;
  readonly #keepsSpaces: boolean;

  constructor({ cellTypes: types }: Check) {
    this.acceptsUndefined = types.includes("undefined");
    this.acceptsNull = types.includes("null");
    this.isList = types.includes("list");
    this.#keepsSpaces = types.includes("text") ||
      types.every((type) => type === "opaque");
  }

  isEmpty(cell: unknown): boolean {
    return typeof cell === "string" &&
      (this.#keepsSpaces ? cell : cell.trim()) === "";
  }
}

/** A cell without its padding, and with a plain minus for a Unicode one. */
export function tidy(cell: string): string {
  return cell.trim().replace(/^\u2212/, "-");
}
