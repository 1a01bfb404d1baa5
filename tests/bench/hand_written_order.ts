// The order's checks and classes as one would write them by hand: the lower limit.

import { loose } from "../support/loose.ts";
import { Plain } from "./hand_written.ts";

class Order {
  declare id: number;
  declare status: string;
  declare note: string | null;
  declare lines: readonly Plain[];

  constructor(
    id: number,
    status: string,
    note: string | null,
    lines: readonly Plain[],
  ) {
    this.id = id;
    this.status = status;
    this.note = note;
    this.lines = lines;
  }
}

function fail(what: string): never {
  throw new TypeError(what);
}

function parseLine(data: unknown, isFrozen: boolean) {
  if (typeof data !== "object" || data === null) fail("line");
  for (const key in data) {
    if (key !== "name" && key !== "shares" && key !== "price") fail(key);
  }
  const { name, shares, price } = loose(data);
  if (typeof name !== "string") fail("name");
  if (!Number.isSafeInteger(shares) || shares < 0) fail("shares");
  if (!Number.isFinite(price) || price < 0) fail("price");
  const line = new Plain(name, shares, price);
  return isFrozen ? Object.freeze(line) : line;
}

export function parseOrder(data: unknown, isFrozen: boolean) {
  if (typeof data !== "object" || data === null) fail("order");
  for (const key in data) {
    if (key !== "id" && key !== "status" && key !== "note" && key !== "lines") {
      fail(key);
    }
  }
  const { id, status, note, lines } = loose(data);
  if (!Number.isSafeInteger(id)) fail("id");
  if (status !== "open" && status !== "paid") fail("status");
  if (note !== null && typeof note !== "string") fail("note");
  if (!Array.isArray(lines)) fail("lines");
  const parsed = new Array<Plain>(lines.length);
  for (let at = 0; at < lines.length; at++) {
    parsed[at] = parseLine(lines[at], isFrozen);
  }
  const order = new Order(
    id,
    status,
    note,
    isFrozen ? Object.freeze(parsed) : parsed,
  );
  return isFrozen ? Object.freeze(order) : order;
}
