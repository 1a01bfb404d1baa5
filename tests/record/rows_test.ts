// `fromRow`, by position and by name.

import { assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import {
  field,
  is,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { assertRefuses, loose } from "../support/helpers.ts";

function readCell(check: StandardSchema, cell: string) {
  return Structure.withFields([field("cell", check)]).fromRow([cell]).cell;
}

Deno.test("fromRow() reads cells as people and spreadsheets type them", () => {
  const numbers = {
    " 12 ": 12,
    "\u00a012\u202f": 12,
    "\ufeff12\r": 12,
    "+12": 12,
    "012": 12,
    "12.": 12,
    "12.00": 12,
    "-.5": -0.5,
    "1.2E+3": 1200,
    "1e-7": 1e-7,
    "0e999": 0,
    "1e21": 1e21,
    "0.30000000000000004": 0.1 + 0.2,
  };
  for (const [cell, value] of Object.entries(numbers)) {
    assertEquals(readCell(is.number, cell), value);
  }
  assertEquals(readCell(is.integer, "1.5e3"), 1500);
  assertEquals(
    ["TRUE", " false ", "True"].map((cell) => readCell(is.boolean, cell)),
    [true, false, true],
  );
  for (const check of [is.string, is.any(), z.string()]) {
    assertEquals(readCell(check, " 7 "), " 7 ");
  }
});

Deno.test("fromRow() refuses a cell that it would have to guess at or round", () => {
  const guesses = [
    "",
    " ",
    "N/A",
    "1,234",
    "1 234",
    "1_000",
    "0x10",
    "1e",
    ".",
    "-",
    "NaN",
    "Infinity",
    "$5",
    "5%",
    "(5)",
    "１",
  ];
  for (const cell of guesses) {
    assertThrows(
      () => readCell(is.number, cell),
      ValueError,
      `.cell: expected a finite number, received '${cell}'`,
    );
  }
  for (
    const cell of [
      "9007199254740993",
      "1e999",
      "1e-999",
      "0.12345678901234567890",
      "1".repeat(1e5),
    ]
  ) {
    assertThrows(
      () => readCell(is.number, cell),
      ValueError,
      "needs no rounding",
    );
  }
  for (const cell of ["1.5", "9007199254740992", "1.0000000000000001"]) {
    assertThrows(
      () => readCell(is.integer, cell),
      ValueError,
      `received '${cell}'`,
    );
  }
  for (const cell of ["maybe", "2", ""]) {
    assertThrows(() => readCell(is.boolean, cell), ValueError, "a boolean");
  }
});

Deno.test("fromRow() gives an empty or absent cell its default", () => {
  const Row = Structure.withFields([
    field("text", is.string),
    field("note", is.string, { default: "none" }),
    field("count", is.integer, { default: 1 }),
  ]);
  assertEquals({ ...Row.fromRow(["", "", " "]) }, {
    text: "",
    note: "none",
    count: 1,
  });
  assertEquals({ ...Row.fromRow(["a", " "]) }, {
    text: "a",
    note: " ",
    count: 1,
  });
});

Deno.test("fromRow() names each bad cell, and refuses a row of the wrong shape", () => {
  const error = assertRefuses(
    () => Stock.fromRow(["C", "", "N/A"]),
    ValueError,
    "Cannot set Stock.shares: expected a non-negative integer, received '' (and 1 more)",
  );
  assertEquals(error.issues.map(({ path }) => path), [["shares"], ["price"]]);
  assertThrows(
    () => Stock.fromRow(["C", "1"]),
    TypeError,
    "price: it is missing",
  );
  assertThrows(
    () => Stock.fromRow(["C", "1", "234", "5"]),
    TypeError,
    "at most 3 cells",
  );
  assertThrows(() => Stock.fromRow(loose("C,1")), TypeError, "an array");
  assertThrows(
    () => Stock.fromRow(loose(["C", 1, "1"])),
    TypeError,
    "shares: expected a cell of text",
  );
});
