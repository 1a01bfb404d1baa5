// The law of the CSV reader: a well-formed table reads back whole.

import { assertEquals } from "@std/assert";
import * as fc from "fast-check";
import { readCsv } from "../../docs/example/csv.ts";
import { field, is, Structure } from "../../mod.ts";

const DELIMITERS = [...",;\t|"], BREAKS = ["\n", "\r\n", "\r"];
const NAMES = ["a", "b", "c", "d"];

// Any of the names are a valid header, so a line in a cell may be a better one.
const text = field(is.string, { default: "default" });
const Row = Structure.withFields({ a: text, b: text, c: text, d: text });

const aHeader = fc.shuffledSubarray(NAMES, { minLength: 1 });
const aHeaderLine = fc.tuple(aHeader, fc.constantFrom(...DELIMITERS))
  .map(([names, delimiter]) => `\n${names.join(delimiter)}\n`);
const aCell = fc.array(
  fc.oneof(fc.constantFrom(...'x1." ', ...DELIMITERS, ...BREAKS), aHeaderLine),
  { minLength: 1, maxLength: 5 },
).map((parts) => parts.join(""));
// A title that is just a field's name would start a table of one column.
const aTitle = fc.oneof(fc.constantFrom("Report", "May 2026"), aCell)
  .map((title) => `x${title}`);

const aTable = aHeader.chain((names) =>
  fc.record({
    names: fc.constant(names),
    rows: fc.array(fc.tuple(...names.map(() => aCell)), { maxLength: 6 }),
    // Above a single column, a title cannot be told from a row.
    titles: fc.array(aTitle, { maxLength: names.length > 1 ? 3 : 0 }),
    padsTitles: fc.boolean(),
    quotesAll: fc.boolean(),
    delimiter: fc.constantFrom(...DELIMITERS),
    lineBreak: fc.constantFrom(...BREAKS),
  })
);

Deno.test("readCsv() reads back any table, whatever its cells and titles hold", () => {
  const property = fc.property(aTable, (table) => {
    const { names, rows, titles, padsTitles, quotesAll } = table;
    const quote = (cell: string) =>
      quotesAll || /[",;\t|\r\n]|^ | $/.test(cell)
        ? `"${cell.replaceAll('"', '""')}"`
        : cell;
    const padding = padsTitles ? names.slice(1).fill("") : [];
    const file = [...titles.map((title) => [title, ...padding]), names, ...rows]
      .map((cells) => cells.map(quote).join(table.delimiter))
      .join(table.lineBreak);
    const expected = rows.map((cells) =>
      Row.from(Object.fromEntries(names.map((name, at) => [name, cells[at]])))
    );
    assertEquals(
      readCsv(Row, new TextEncoder().encode(file)).map(({ record }) => record),
      expected,
    );
  });
  return fc.assert(property, { seed: 38, numRuns: 400 });
});
