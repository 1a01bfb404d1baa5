// The same work at ten times the size, which should cost ten times as much.

import { ok } from "node:assert";
import type { StandardSchema } from "../../mod.ts";
import { loose } from "../support/loose.ts";
import { memoryOf, type Round, type Subjects, timeOfOne } from "./measure.ts";

const mod = () => import("../../mod.ts");

function tenfold(size: number, work: (size: number) => Promise<Round>) {
  return Object.fromEntries(
    [size, size * 10].map((n) => [n.toLocaleString("en"), () => work(n)]),
  );
}

/** Reads a list of `length` records. */
async function longList(length: number) {
  const { is, Structure } = await mod();
  const { Once } = await import("./stock_classes.ts");
  const List = Structure.withFields({ lines: is.array(Once) });
  const lines = Array.from(
    { length },
    (_, i) => ({ name: "S", shares: i, price: 0.5 }),
  );
  return () => List.from({ lines });
}

/** Rejects the bottom of a value that both choices try at each level. */
async function deepUnion(depth: number) {
  const { is, Structure } = await mod();
  const next = loose(is.lazy(() => Either));
  const A = Structure.withFields({ next, a: is.optional(is.number) });
  const B = Structure.withFields({ next, b: is.optional(is.number) });
  const Either = is.oneOf(A, B, null);
  let data: unknown = "fault";
  for (let level = 0; level < depth; level++) data = { next: data };
  const read = () => loose(Either["~standard"].validate(data));
  ok(read().issues[0].path.length === depth);
  return read;
}

/** Parses and serializes JSON that a recursive union without tags holds. */
async function recursiveUnion(depth: number) {
  const { is, Structure } = await mod();
  const Ref = Structure.withFields({ ref: is.string });
  const value: StandardSchema = is.lazy(() =>
    is.oneOf(is.integer, Ref, is.dict(value))
  );
  return roundTripOf(value, depth, 1, (x) => ({ x }));
}

/** The same for a recursive codec between two classes. */
async function recursiveCodec(depth: number) {
  const { is, Structure } = await mod();
  const next = is.nullable(is.lazy((): StandardSchema => codec));
  const codec = is.codec(
    Structure.withFields({ old: next }),
    Structure.withFields({ next }),
    {
      decode: ({ old }) => ({ next: old }),
      encode: ({ next }) => ({ old: next }),
    },
  );
  return roundTripOf(codec, depth, null, (old) => ({ old }));
}

async function roundTripOf(
  check: StandardSchema,
  depth: number,
  leaf: unknown,
  wrap: (inner: unknown) => unknown,
) {
  const Box = (await mod()).Structure.withFields({ item: check });
  let item = leaf;
  for (let level = 0; level < depth; level++) item = wrap(item);
  const roundTrip = () => JSON.stringify(Box.from({ item }));
  ok(roundTrip() === JSON.stringify({ item }));
  return roundTrip;
}

/** Records that differ only in their last field, four levels down. */
async function lateTwins(length: number) {
  const { namedtuple } = await mod();
  const Pair = namedtuple("Pair", "same rest");
  const wrap = (rest: unknown) => new Pair("same", rest);
  return () => Array.from({ length }, (_, i) => wrap(wrap(wrap(wrap(i)))));
}

/** Reads a CSV file, for a class with one list and `fieldCount` other fields. */
async function csvFile(
  header: string,
  row: string,
  rowCount: number,
  fieldCount = 1,
) {
  const { is, Structure } = await mod();
  const { readCsv } = await import("../../docs/example/csv.ts");
  const Row = Structure.withFields({
    ...Object.fromEntries(namesOf(fieldCount).map((name) => [name, is.number])),
    list: is.optional(is.array(is.number)),
  }, { frozen: true });
  const bytes = new TextEncoder().encode(header + `\n${row}`.repeat(rowCount));
  const read = () => readCsv(Row, bytes, { lists: ["list"] });
  ok(read().length === rowCount);
  return timeOfOne(read);
}

const namesOf = (length: number) => Array.from({ length }, (_, at) => `f${at}`);

export const GROWTH: Record<string, Subjects> = {
  "growth: a long list": tenfold(
    1000,
    async (n) => timeOfOne(await longList(n)),
  ),
  "growth: a long list, memory": tenfold(
    1000,
    async (n) => memoryOf(await longList(n), 100),
  ),
  "growth: nested unions with an invalid leaf": tenfold(
    10,
    async (n) => timeOfOne(await deepUnion(n)),
  ),
  "growth: nested unions with an invalid leaf, memory": tenfold(
    10,
    async (n) => memoryOf(await deepUnion(n), 2000),
  ),
  "growth: a recursive union, parsed and serialized": tenfold(
    90,
    async (n) => timeOfOne(await recursiveUnion(n)),
  ),
  "growth: a recursive codec, parsed and serialized": tenfold(
    90,
    async (n) => timeOfOne(await recursiveCodec(n)),
  ),
  "growth: CSV, rows": tenfold(2000, (n) => csvFile("f0;list", "2,5;1", n)),
  "growth: CSV, blank columns and short rows": tenfold(
    2000,
    (n) => csvFile(`f0${",".repeat(n)}`, "1", n),
  ),
  "growth: CSV, columns of a list": tenfold(
    2000,
    (n) => csvFile(`f0${",list".repeat(n)}`, `1${",2".repeat(n)}`, 1),
  ),
  "growth: CSV, fields": tenfold(
    200,
    (n) => csvFile(namesOf(n).join(), Array(n).fill(1).join(), 10, n),
  ),
  "growth: intern": tenfold(1000, async (n) => {
    const { intern } = await mod(), make = await lateTwins(n);
    const shared = make().map(intern), twins = make();
    return timeOfOne(() => twins.every((x, at) => intern(x) === shared[at]));
  }),
  "growth: equals on Sets": tenfold(1000, async (n) => {
    const { equals } = await mod(), make = await lateTwins(n);
    const ours = new Set(make()), theirs = new Set(make().reverse());
    return timeOfOne(() => ok(equals(ours, theirs)));
  }),
};
