// The codecs `dayFirst` and `euros`, as docs/csv.md prints them.

import { assertEquals, assertThrows } from "@std/assert";
import { CsvError } from "../../docs/example/csv.ts";
import { asJson, is, type StandardSchema, ValueError } from "../../mod.ts";
import { csvCellOf } from "../support/csv.ts";
import { examplesOf } from "../support/examples.ts";
import { needs, roundTrip } from "../support/helpers.ts";

/** The example's declarations, without its file, which an edited codec may reject. */
const example = (edit = (code: string) => code) =>
  examplesOf("csv.md")(
    "Local dates and amounts",
    "dayFirst, euros, Payment",
    (code) => edit(code).replace(/^const file[^]*/m, ""),
  );

const localCellOf = (check: StandardSchema, cell: string, separator = ";") =>
  csvCellOf(check, cell, { decimal: "," }, separator);

const midnight = (day: string) => `${day}T00:00:00.000Z`;

Deno.test(
  "dayFirst reads a day before its month, and ISO text",
  needs("read"),
  async () => {
    const { dayFirst } = await example();
    const cells = {
      "17.05.1990": midnight("1990-05-17"),
      "3/4/2023": midnight("2023-04-03"),
      "29-2-2024": midnight("2024-02-29"),
      "1990-05-17": midnight("1990-05-17"),
      "1990-05-17T10:30+02:00": "1990-05-17T08:30:00.000Z",
    };
    for (const [cell, json] of Object.entries(cells)) {
      assertEquals(localCellOf(dayFirst, cell), json);
    }
  },
);

Deno.test(
  "dayFirst rejects a day that does not exist, months first and a year of two digits",
  needs("read"),
  async () => {
    const { dayFirst } = await example();
    for (
      const cell of [
        "29.02.2023",
        "31/4/2023",
        "0.1.2023",
        "5/17/1990",
        "17.05.90",
        "3/4/23",
        "17.05/1990",
      ]
    ) {
      assertThrows(
        () => localCellOf(dayFirst, cell),
        CsvError,
        `line 2: v: expected a day such as 17.05.1990, received '${cell}'`,
      );
    }
  },
);

Deno.test(
  "dayFirst reads months first after the one change, and 3/4/2023 in either order",
  needs("read"),
  async () => {
    const { dayFirst: monthFirst } = await example((code) =>
      code.replace('"$4-$3-$1"', () => '"$4-$1-$3"')
    );
    assertEquals(localCellOf(monthFirst, "5/17/1990"), midnight("1990-05-17"));
    assertEquals(localCellOf(monthFirst, "3/4/2023"), midnight("2023-03-04"));
    assertThrows(
      () => localCellOf(monthFirst, "17.05.1990"),
      CsvError,
      "line 2: v",
    );
  },
);

Deno.test(
  "euros reads formatted amounts and plain numbers, under any separator",
  needs("read"),
  async () => {
    const { euros } = await example();
    const cells = {
      "1 200,50 €": 1200.5,
      "1\u00a0200,50\u00a0€": 1200.5,
      "1\u202f200,50\u202f€": 1200.5,
      "1.200,50 €": 1200.5,
      "1200,5€": 1200.5,
      "1 200": 1200,
      "-3 €": -3,
      "−3 €": -3,
      "12": 12,
      "12,5": 12.5,
      "1.200": 1200,
    };
    for (const separator of ",;\t") {
      for (const [cell, amount] of Object.entries(cells)) {
        assertEquals(localCellOf(euros, cell, separator), amount, cell);
      }
    }
    for (
      const locale of ["de-DE", "fr-FR", "fi-FI", "es-ES", "it-IT", "pt-PT"]
    ) {
      const { format } = new Intl.NumberFormat(locale, {
        style: "currency",
        currency: "EUR",
      });
      for (const amount of [0, 0.05, -3, 1200.5, -999_999_999_999.99]) {
        assertEquals(
          localCellOf(euros, format(amount)),
          amount,
          format(amount),
        );
      }
    }
  },
);

Deno.test(
  "euros rejects a misplaced mark, another currency and digits that it would lose",
  needs("read"),
  async () => {
    const { euros } = await example();
    for (
      const cell of [
        "1 20,5",
        "12.50 €",
        "1,200 €",
        "0.500 €",
        "1 200.500 €",
        "1\n200",
        "12 $",
        "£12",
        "1 200,50 kr",
        "€",
        "9007199254740993 €",
      ]
    ) {
      assertThrows(
        () => localCellOf(euros, cell),
        CsvError,
        "line 2: v: expected",
      );
    }
  },
);

Deno.test(
  "an empty cell is an issue for dayFirst and euros, and null inside is.nullable",
  needs("read"),
  async () => {
    const { dayFirst, euros } = await example();
    for (const codec of [dayFirst, euros]) {
      assertThrows(
        () => localCellOf(codec, ""),
        CsvError,
        "line 2: v: expected",
      );
      assertEquals(localCellOf(is.nullable(codec), ""), null);
    }
  },
);

Deno.test(
  "dayFirst and euros read JSON in the same way, where a plain amount must be a number",
  needs("read"),
  async () => {
    const { Payment } = await example();
    const day = "3/4/2023";
    for (const sum of ["-3 €", -3]) {
      assertEquals(asJson(roundTrip(Payment.from({ day, sum }))), {
        day: midnight("2023-04-03"),
        sum: -3,
      });
    }
    for (const sum of ["12", "12,5", "1.200"]) {
      assertThrows(() => Payment.from({ day, sum }), ValueError, "Payment.sum");
    }
  },
);

Deno.test(
  "if the text of euros needed no space or €, a plain 12 would be ambiguous",
  needs("read"),
  async () => {
    const { euros } = await example((code) =>
      code.replace("/[\\s€]/.test(text) && ", "")
    );
    assertThrows(() => localCellOf(euros, "12"), CsvError, "ambiguous");
  },
);
