// What all kinds of check share in reading a cell of a row.

import { tagOf } from "../../objects.ts";

/** What a check reads from a cell of a row. */
export type CellType =
  /** Any text, in which spaces count. */
  | "text"
  /** One value that is spelt in text, such as a number. */
  | "scalar"
  /** Items, which a repeated name or JSON text fills. */
  | "list"
  /** An object or an array, as JSON text. */
  | "json"
  /** The cell as it is: nothing is known of what the check accepts. */
  | "opaque"
  | "null"
  | "undefined";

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
  /** Whether only running the check can tell what it accepts. */
  readonly isOpaque: boolean;
  readonly hasOpaquePart: boolean;
  /** Whether any text may be a value as it is. */
  readonly acceptsText: boolean;
  readonly #keepsSpaces: boolean;

  constructor(types: readonly CellType[]) {
    this.acceptsUndefined = types.includes("undefined");
    this.acceptsNull = types.includes("null");
    this.isList = types.includes("list");
    this.isOpaque = types.every((type) => type === "opaque");
    this.hasOpaquePart = types.includes("opaque");
    this.#keepsSpaces = types.includes("text");
    this.acceptsText = this.#keepsSpaces || this.hasOpaquePart;
  }

  isEmpty(cell: unknown): boolean {
    return typeof cell === "string" &&
      (this.#keepsSpaces ? cell : cell.trim()) === "";
  }
}

export function isBlank(cell: unknown): boolean {
  return cell === undefined || typeof cell === "string" && cell.trim() === "";
}

/** A cell without its padding, and with a plain minus for a Unicode one. */
export function tidy(cell: string): string {
  return cell.trim().replace(/^\u2212/, "-");
}

/** The array or object that a cell holds as JSON text; `undefined` if it holds none. */
export function jsonIn(cell: unknown): object | undefined {
  if (typeof cell !== "string" || !/^\s*[[{]/.test(cell)) return undefined;
  try {
    return JSON.parse(cell.trim());
  } catch {
    return undefined;
  }
}

/** A bigint, as some SQL drivers give integers, as a number if that loses nothing. */
export function withoutBigInt(cell: unknown): unknown {
  const isSmall = typeof cell === "bigint" &&
    Number.isSafeInteger(Number(cell));
  return isSmall ? Number(cell) : cell;
}

/** Bun tags a File as a Blob. */
export function isFile(cell: unknown): cell is { size: number; name?: string } {
  return typeof cell === "object" && /^(File|Blob)$/.test(tagOf(cell));
}

/** What a form sends for a file input that was left empty. */
export function isEmptyFile(cell: unknown): boolean {
  return isFile(cell) && cell.size === 0 && !cell.name;
}
