// What depends on the host itself: its console, its stack and its debugger. Node
// and Bun run this beside the installed tarball.

import { deepStrictEqual, match, ok, throws } from "node:assert";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { field, getFile, is, Stock, Structure } from "@mastery/structure";

/** What `console.log` uses. */
const show = globalThis.Bun?.inspect ?? inspect;

class Box extends Structure.withFields([field("item")]) {}

function nest(depth, wrap) {
  return Array.from({ length: depth }).reduce(wrap, null);
}

for (
  const item of [
    Buffer.alloc(1e6),
    Array(1e6).fill("x"),
    "x".repeat(1e6),
    nest(1500, (inner) => new Box(inner)),
    nest(30, (inner) => [inner, inner]),
  ]
) {
  const { length } = show(new Box(item), { depth: 2 });
  const plain = show({ item }, { depth: 2 }).length;
  ok(length < 2 * plain + 500, `${length} characters, against ${plain}`);
}

const stocks = ["A", "B", "C"].map((x) => new Stock(x.repeat(30), 1, 2));
const lines = show(new Box(stocks)).split("\n");
ok(lines.length > 3 && lines.every(({ length }) => length <= 80), `${lines}`);

const coloured = show(new Box(1), { colors: true });
ok(coloured.includes("\x1b[33m1"), coloured);

throws(
  () => Stock.from(new Response("x")),
  ({ message }) => !message.includes("\x1b"),
);

const unreadable = {
  get a() {
    throw new Error("no");
  },
};
match(show(new Box(unreadable)), /^Box\(/);

class Link
  extends Structure.withFields({ next: is.nullable(is.lazy(() => Link)) }) {}
const { validate } = Link["~standard"];
deepStrictEqual(validate(nest(1000, (next) => ({ next }))).issues, undefined);
match(validate(nest(1001, (next) => ({ next }))).issues[0].message, /1000/);

match(
  await getFile(nest).catch(String),
  globalThis.Bun ? /host's debugger lacks|needs node:inspector/ : /host\.js$/,
);
