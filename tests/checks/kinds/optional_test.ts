import { assertEquals } from "@std/assert";
import { is, kw } from "../../../mod.ts";
import { boxOf, issuesOf, loose } from "../../support/helpers.ts";

Deno.test("is.optional lets its field be left out, by position too", () => {
  const Box = boxOf(is.optional(is.string));
  for (
    const box of [
      new (loose(Box))(),
      new Box(loose(kw({}))),
      Box.from({}),
      Box.fromRow([]),
    ]
  ) {
    assertEquals([String(box), JSON.stringify(box)], ["Box(undefined)", "{}"]);
  }
  assertEquals(issuesOf(Box, { item: null }), [
    "item: expected a string, received null",
  ]);
  assertEquals(issuesOf(boxOf(is.nullable(is.string)), {}), [
    "item: it is missing",
  ]);
});
