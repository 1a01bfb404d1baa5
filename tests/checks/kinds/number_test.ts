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
      "0.12345678901234567890",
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
  assertThrows(
    () => cellOf(is.number, "32.200000000000001"),
    ValueError,
    "needs no rounding",
  );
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
