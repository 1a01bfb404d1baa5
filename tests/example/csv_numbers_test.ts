// Decimal marks and thousands, in the example's CSV reader.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { Decimal } from "decimal.js";
import { z } from "zod";
import { CsvError, readCsv } from "../../docs/example/csv.ts";
import { is, type StandardSchema, Structure } from "../../mod.ts";
import { csvCellOf } from "../support/csv.ts";

const money = is.codec(
  is.where(is.string, { pattern: /^\d+(\.\d\d?)?$/ }),
  Decimal,
  {
    decode: (text) => new Decimal(text),
    encode: String,
  },
);
const integers = is.codec(is.string, is.array(is.integer), {
  decode: (text) => text.split(",").map(Number),
  encode: (items) => items.join("+"),
});

Deno.test("readCsv() reads a decimal comma beside semicolons, in numbers alone", () => {
  const cases = [
    [is.number, "2,50", 2.5],
    [is.number, "2.50", 2.5],
    [is.number, "-0,125", -0.125],
    [is.number, "1234,567", 1234.567],
    [is.number, "1,2000", 1.2],
    [is.number, "1,5E-3", 0.0015],
    [is.nullable(is.where(is.number, { min: 2 })), "2,50", 2.5],
    [z.coerce.number(), "2,50", 2.5],
    [is.array(is.number), "2,50", [2.5]],
    [money, "2,50", "2.5"],
    [is.string, "2,50", "2,50"],
    [is.string, "1.200", "1.200"],
    [z.string(), "1,200", "1,200"],
    [is.array(is.string), "1,200", ["1,200"]],
    [integers, "1,200", "1+200"],
  ] as const;
  for (const [check, cell, expected] of cases) {
    assertEquals(csvCellOf(check, cell), expected, cell);
  }
  assertEquals(csvCellOf(z.array(z.string()), "2,50", { lists: ["v"] }), [
    "2,50",
  ]);
  assertThrows(
    () => csvCellOf(is.where(is.string, { pattern: /\./ }), "2,50"),
    CsvError,
  );
  assertThrows(
    () => csvCellOf(is.integer, "2,0", {}, ","),
    CsvError,
    "without a comma",
  );
});

Deno.test("readCsv() does not guess whether 1.200 beside semicolons is a thousand", () => {
  for (
    const check of [
      is.number,
      is.integer,
      money,
      z.coerce.number(),
      is.set(is.number),
    ]
  ) {
    for (const cell of ["1.200", "1,200", "999.000"]) {
      assertThrows(
        () => csvCellOf(check, cell),
        CsvError,
        "line 2: v: it is ambiguous",
      );
    }
  }
});

const swapMarks = (text: string) =>
  text.replace(/[.,]/g, (mark) => mark === "," ? "." : ",");

Deno.test("readCsv() reads numbers by the declared mark, under any separator", () => {
  const cases = [
    [is.number, "12,50", 12.5],
    [is.number, "1.200", 1200],
    [is.number, " 1.200 ", 1200],
    [is.number, "59,913", 59.913],
    [is.number, "−1.234.567,89", -1234567.89],
    [is.number, ",5", 0.5],
    [is.number, "1,5E-3", 0.0015],
    [is.integer, "1.200", 1200],
    [is.bigint, "9.007.199.254.740.993", "9007199254740993"],
    [is.oneOf("NA", is.number), "1.200,5", 1200.5],
    [is.set(is.number), "1.200,5", [1200.5]],
    [z.coerce.number().catch(0), "1.200,5", 1200.5],
    [money, "1.234,50", "1234.5"],
  ] as const;
  for (const by of ",;\t|") {
    for (const [check, cell, expected] of cases) {
      assertEquals(
        csvCellOf(check, cell, { decimal: "," }, by),
        expected,
        cell,
      );
      const swapped = swapMarks(cell);
      assertEquals(csvCellOf(check, swapped, { decimal: "." }, by), expected);
    }
  }
});

Deno.test("readCsv() rejects the other mark, unless it separates thousands", () => {
  const cells = "1.5 0.125 .500 1. 1234.567 1.23.456 1,234.50 1,2,3 1.200e3";
  for (const check of [is.number, z.coerce.number(), is.array(is.number)]) {
    for (const cell of cells.split(" ")) {
      for (const [decimal, text] of [[",", cell], [".", swapMarks(cell)]]) {
        assertThrows(
          () => csvCellOf(check, text!, { decimal }),
          CsvError,
          `line 2: v: it does not fit the option decimal: expected "${decimal}"`,
        );
      }
    }
  }
  assertThrows(
    () =>
      csvCellOf(is.where(is.number, { max: 100 }), "1.200", { decimal: "," }),
    CsvError,
    "expected at most 100, received 1200",
  );
  assertThrows(
    () => csvCellOf(is.number, "1", { decimal: "comma" }),
    TypeError,
    'expected "," or "." as decimal',
  );
});

Deno.test("readCsv() applies the declared mark to no text, and to no codec that reads it", () => {
  const day = is.codec(is.string, is.date, {
    decode: (text) => text.split(".").reverse().join("-"),
    encode: (date) => date.toJSON().slice(0, 10),
  });
  const cases = [
    [is.string, "1.200", "1.200"],
    [is.string, "1.5", "1.5"],
    [is.any(), "1,5", "1,5"],
    [is.array(is.string), "1.234,5", ["1.234,5"]],
    [is.array(is.number), "[1.5,2]", [1.5, 2]],
    [integers, "1,200", "1+200"],
    [day, "24.12.2026", "2026-12-24"],
  ] as const;
  for (const decimal of ",.") {
    for (const [check, cell, expected] of cases) {
      assertEquals(csvCellOf(check, cell, { decimal }), expected, cell);
    }
  }
});

Deno.test("readCsv() names the option decimal where it would help", () => {
  const names = (check: StandardSchema, cell: string, by: string) =>
    assertThrows(() => csvCellOf(check, cell, {}, by), CsvError)
      .message.includes('set the option decimal to "," or "."');
  assert(names(is.number, "12,50", "\t"));
  assert(names(is.integer, "1.200", "\t"));
  assert(names(is.number, "59.913", ";"));
  assert(names(is.number, "1.234,56", ";"));
  assert(names(money, "1,234.50", ","));
  assert(!names(is.number, "N/A", ","));
  assert(!names(is.where(is.number, { max: 1 }), "2.5", ","));
  assertThrows(
    () => csvCellOf(is.array(is.number), "12,50", { lists: ["v"] }, "\t"),
    CsvError,
    "set the option decimal",
  );
  assertEquals(csvCellOf(is.number, "1.200", {}, "\t"), 1.2);
});

Deno.test("readCsv() lists 100 issues for a row of 200,000 ambiguous cells", () => {
  const Row = Structure.withFields({ v: is.array(is.number) });
  const file = `${"v;".repeat(200_000)}\n${"1.200;".repeat(200_000)}`;
  const read = () => readCsv(Row, file, { lists: ["v"] });
  assertEquals(assertThrows(read, CsvError).issues.length, 100);
});
