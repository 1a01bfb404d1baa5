import { assert, assertEquals, assertThrows } from "@std/assert";
import { is, ValueError } from "../../../mod.ts";
import { boxOf, cellOf, loose, parseWith } from "../../support/helpers.ts";

Deno.test("is.date accepts only unambiguous text for a day that exists", () => {
  const table = {
    "2024-02-29": "2024-02-29T00:00:00.000Z",
    "2023-03-04T05:06Z": "2023-03-04T05:06:00.000Z",
    "2023-03-04 05:06:07.123456+01:30": "2023-03-04T03:36:07.123Z",
    "2023-03-04T05:06:07-02": "2023-03-04T07:06:07.000Z",
    "0001-01-01": "0001-01-01T00:00:00.000Z",
    "+020000-01-01T00:00:00.000Z": "+020000-01-01T00:00:00.000Z",
  };
  for (const [text, time] of Object.entries(table)) {
    assertEquals(loose(parseWith(is.date, text)).toJSON(), time);
  }
  const wrong = [
    "2023-02-30",
    "1900-02-29",
    "03/04/2023",
    "2023-03-04T05:06:07",
    "2023-03-04T24:00Z",
    "2023",
    "",
    new Date(NaN),
  ];
  for (const value of wrong) {
    assertThrows(() => parseWith(is.date, value), ValueError, "ISO 8601");
  }
  assertThrows(() => parseWith(is.date, 0), TypeError, "received 0");
});

Deno.test("is.date accepts a lower-case t or z, and Temporal's suffix", () => {
  for (
    const text of [
      "2015-03-12t10:00z",
      "2015-03-12T11:00:00+01:00[Europe/Paris]",
      "2015-03-12T10:00Z[UTC][u-ca=gregory]",
    ]
  ) {
    assertEquals(
      [parseWith(is.date, text), cellOf(is.date, text)],
      Array(2).fill(new Date("2015-03-12T10:00Z")),
    );
    // Version 0.2.0 stored such text in this union, and it must still open.
    assertEquals(parseWith(is.oneOf(is.date, is.string), text), text);
  }
  assertThrows(
    () => parseWith(is.date, "2015-03-12T10:00[Europe/Paris]"),
    ValueError,
    "with its zone",
  );
});

Deno.test("a cell may write its day year first, or with an English month name", () => {
  const cells = [
    "2015/03/02",
    "2015.3.2",
    "2015-3-2",
    "2-Mar-2015",
    "02 MARCH 2015",
    "March 2, 2015",
    "Mar. 2nd 2015",
    "2015-Mar-02",
  ];
  for (const cell of cells) {
    assertEquals(cellOf(is.date, cell), new Date("2015-03-02"), cell);
  }
  assertEquals(
    cellOf(is.date, "2015/03/02 10:00+01"),
    new Date("2015-03-02T09:00Z"),
  );
  assertEquals(
    cellOf(is.oneOf(is.date, is.string), "March 2, 2015"),
    "March 2, 2015",
  );
  for (
    const cell of [
      "2015/02/30",
      "31 Sept 2015",
      "2 Ma 2015",
      "2-Mar-15",
      "2015/03/02 10:00",
      "2015/03/021",
    ]
  ) {
    assertThrows(() => cellOf(is.date, cell), ValueError, `received '${cell}'`);
  }
  assertThrows(() => parseWith(is.date, "2015/03/02"), ValueError, "ISO 8601");
});

Deno.test("a cell whose day and month could be swapped is an error that says so", () => {
  for (const cell of ["03/04/2023", "3.4.23", "03-04-2023 10:00Z"]) {
    assertThrows(
      () => cellOf(is.date, cell),
      ValueError,
      `cell: day and month are ambiguous in '${cell}'`,
    );
  }
});

Deno.test("the year zero has no minus sign", () => {
  assertEquals(parseWith(is.date, "+000000-01-01"), new Date("0000-01-01"));
  assertThrows(() => parseWith(is.date, "-000000-01-01"), ValueError);
});

Deno.test("day and month are ambiguous up to 12, unless they are equal", () => {
  const isAmbiguous = (cell: string) =>
    assertThrows(() => cellOf(is.date, cell), ValueError).message
      .includes("ambiguous");
  for (const cell of ["12/01/2023", "01/12/2023"]) assert(isAmbiguous(cell));
  for (const cell of ["13/01/2023", "01/13/2023", "12/12/2023"]) {
    assert(!isAmbiguous(cell), cell);
  }
});

Deno.test("a Date stays the caller's own, even in a frozen record", () => {
  const Box = boxOf(is.date, { frozen: true }), date = new Date(0);
  const boxes = [new Box(date), new Box(new Date(date))];
  date.setTime(5);
  assertEquals(boxes.map(({ item }) => Number(item)), [5, 0]);
});
