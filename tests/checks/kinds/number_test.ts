import { assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { z } from "zod";
import { field, is, Structure, ValueError } from "../../../mod.ts";
import { cellOf } from "../../support/helpers.ts";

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
    assertEquals(cellOf(is.number, cell), value);
  }
  assertEquals(cellOf(is.integer, "1.5e3"), 1500);
  assertEquals(
    ["TRUE", " false ", "True"].map((cell) => cellOf(is.boolean, cell)),
    [true, false, true],
  );
  for (const check of [is.string, is.any(), z.string()]) {
    assertEquals(cellOf(check, " 7 "), " 7 ");
  }
});

Deno.test("fromRow() rejects a cell that it would have to guess at or round", () => {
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
      () => cellOf(is.number, cell),
      ValueError,
      `.cell: expected a finite number, received '${cell}'`,
    );
  }
  for (
    const cell of [
      "9007199254740993",
      "1e999",
      "1e-999",
      "12345678901234567890.5",
      "1".repeat(1e5),
    ]
  ) {
    assertThrows(
      () => cellOf(is.number, cell),
      ValueError,
      "needs no rounding",
    );
  }
  for (const cell of ["1.5", "9007199254740992", "1.0000000000000001"]) {
    assertThrows(
      () => cellOf(is.integer, cell),
      ValueError,
      `received '${cell}'`,
    );
  }
  for (const cell of ["maybe", "2", ""]) {
    assertThrows(() => cellOf(is.boolean, cell), ValueError, "a boolean");
  }
});

Deno.test("fromRow() reads numbers as other programs print them, and words for booleans", () => {
  const numbers = {
    "32.200000000000003": 32.2,
    "4.901000000000000227e+02": 490.1,
    "\u22125": -5,
    "0.1000000000000000055511151231257827": 0.1,
  };
  for (const [cell, value] of Object.entries(numbers)) {
    assertEquals(cellOf(is.number, cell), value);
  }
  for (const pair of ["1/0", "Yes/NO", "y/N", "T/f", "on/Off"]) {
    assertEquals(pair.split("/").map((cell) => cellOf(is.boolean, cell)), [
      true,
      false,
    ]);
  }
});

Deno.test("fromRow() reads back any number as it prints", async () => {
  const Row = Structure.withFields([field("n", is.number)]);
  await fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (n) => {
      for (const cell of [String(n), n.toExponential().toUpperCase()]) {
        assertEquals(Row.fromRow([cell]).n, n);
      }
    }),
    { seed: 61, numRuns: 200 },
  );
});

Deno.test("a long fraction in a cell gives the nearest double for is.number, and an error for is.integer", () => {
  for (
    const cell of [
      "16.6666666666666667",
      "32.200000000000001",
      "-0.12345678901234567890",
    ]
  ) {
    assertEquals(cellOf(is.number, cell), Number(cell));
  }
  assertEquals(cellOf(is.integer, "16.0000000000000000"), 16);
  assertThrows(
    () => cellOf(is.integer, "16.0000000000000001"),
    ValueError,
    "needs no rounding",
  );
});

Deno.test("a bigint in a cell is a number where that loses nothing", () => {
  for (
    const check of [
      is.integer,
      is.number,
      is.oneOf(3, 4),
      is.oneOf("auto", is.integer),
    ]
  ) {
    assertEquals(cellOf(check, 3n), 3);
  }
  assertThrows(
    () => cellOf(is.number, 2n ** 53n + 1n),
    TypeError,
    "received 9007199254740993n",
  );
});

Deno.test("a cell may spell a double with more digits than JavaScript prints", () => {
  const table: [string, number][] = [
    ["1180591620717411303424", 2 ** 70],
    ["1.180591620717411303e21", 2 ** 70],
    [(1e200).toPrecision(100), 1e200],
    [String(BigInt(Number.MAX_VALUE)), Number.MAX_VALUE],
    // It ends in 625, a tie that C rounds down.
    ["9.3132257461547851562e-10", 2 ** -30],
  ];
  for (const [cell, number] of table) {
    assertEquals(cellOf(is.oneOf(number, "none"), cell), number, cell);
  }
  assertThrows(() => cellOf(is.number, "1".repeat(150)), ValueError);
});
