import { assertEquals, assertThrows } from "@std/assert";
import {
  AttributeError,
  field,
  is,
  kw,
  namedtuple,
  replace,
  signature,
  ValueError,
} from "../../mod.ts";
import { loose } from "../support/helpers.ts";

Deno.test("namedtuple() makes a frozen record with places", () => {
  const Pair = namedtuple("Pair", " left,\n right ");
  const pair = new Pair(1, kw({ right: 2 }));
  const [left, right] = pair;
  assertEquals([left, right, pair[0], pair[2], pair.length], [
    1,
    2,
    1,
    undefined,
    2,
  ]);
  assertEquals([Object.keys(pair), Pair.name], [["left", "right"], "Pair"]);
  assertEquals(String(replace(pair, { left: "a" })), "Pair(left='a', right=2)");
  assertThrows(() => loose(pair).left = 0, TypeError);
  assertThrows(() => loose(pair)[0] = 0, TypeError);
  assertThrows(() => loose(pair).lfet = 0, AttributeError);
  class Triple extends Pair.withFields([field("last")]) {}
  assertEquals([...new Triple(1, 2, 3), new Triple(1, 2, 3).length], [
    1,
    2,
    3,
    3,
  ]);
});

Deno.test("namedtuple() takes defaults, rename, checks, and a field named length", () => {
  const Line = namedtuple("Line", [
    field("length", is.number),
    "width",
    "color",
  ], { defaults: [1, "red"] });
  assertEquals(String(signature(Line)), "(length, width = 1, color = 'red')");
  assertEquals([new Line(9).length, ...new Line(9)], [9, 9, 1, "red"]);
  assertThrows(() => new Line(NaN), ValueError, "Line.length");
  const Row = namedtuple("Row", ["a", "b c", "a", "_1", "class", "__proto__"], {
    rename: true,
  });
  assertEquals(Row._fields, ["a", "_1", "_2", "_3", "class", "_5"]);
});

Deno.test("namedtuple() rejects a bad declaration", () => {
  assertThrows(
    () => namedtuple("My Pair", "a"),
    TypeError,
    "received 'My Pair'",
  );
  assertThrows(
    () => namedtuple("T", ["a", "b c"]),
    TypeError,
    "'b c' is not an identifier",
  );
  assertThrows(() => namedtuple("T", "a a"), TypeError, "'a' is listed twice");
  assertThrows(() => namedtuple("T", loose(5)), TypeError, "names or fields");
  assertThrows(
    () => namedtuple("T", "a", { defaults: [1, 2] }),
    ValueError,
    "more defaults",
  );
  assertThrows(
    () => namedtuple("T", "a", { defaults: [[]] }),
    ValueError,
    "use a factory",
  );
});

Deno.test("defaults is an array, and replaces a field's factory", () => {
  const fields = [field("n", is.integer, { factory: () => 1 })] as const;
  const Count = namedtuple("Count", fields, { defaults: [2] });
  assertEquals(new Count().n, 2);
  assertThrows(
    () => namedtuple("Count", "n", { defaults: loose("2") }),
    TypeError,
    "expected an array of defaults",
  );
});

Deno.test("rename frees the names that it gives", () => {
  const Row = namedtuple("Row", "_1 2nd", { rename: true });
  assertEquals<unknown>(Row._fields, ["_0", "_1"]);
});

Deno.test("a namedtuple's subclass keeps its own iterator", () => {
  class Span extends namedtuple("Span", "lo hi") {}
  loose(Span.prototype)[Symbol.iterator] = () => ["own"].values();
  assertEquals([...new Span(1, 2)], ["own"]);
});
