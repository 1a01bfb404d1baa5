import { assertEquals, assertThrows } from "@std/assert";
import { is, ValueError } from "../../../mod.ts";
import { loose, parseWith } from "../../support/helpers.ts";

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
