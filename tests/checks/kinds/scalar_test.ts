// Strings, booleans and `is.any`, and what all scalars share.

import { assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import { is, type StandardSchema, ValueError } from "../../../mod.ts";
import { boxOf, loose } from "../../support/helpers.ts";

Deno.test("scalar checks throw a TypeError for a wrong type and a ValueError for a wrong value", () => {
  const table: [
    StandardSchema,
    good: unknown[],
    wrongValue: unknown[],
    wrongType: unknown[],
  ][] = [
    [is.string, ["", "a"], [], [1, null, undefined, Object("a")]],
    [is.boolean, [true, false], [], [0, "true"]],
    [is.number, [0, -1.5, 1e308], [NaN, Infinity, -Infinity], ["1", 1n]],
    [is.integer, [-3, 2 ** 53 - 1], [1.5, 2 ** 53, NaN], ["1", true]],
    [is.nonNegativeNumber, [0, 0.1], [-0.1, NaN, Infinity], ["1", null]],
    [is.nonNegativeInteger, [0, 7], [-1, 0.5, 2 ** 53], [[1], Symbol()]],
    [is.any(), [undefined, null, NaN, {}], [], []],
  ];
  for (const [check, good, wrongValue, wrongType] of table) {
    const Box = boxOf(check);
    for (const value of good) assertStrictEquals(new Box(value).item, value);
    for (const value of wrongValue) {
      assertThrows(() => new Box(value), ValueError, "Box.item");
    }
    for (const value of wrongType) {
      assertEquals(
        loose(assertThrows(() => new Box(value), TypeError)).issues.length,
        1,
      );
    }
  }
});
