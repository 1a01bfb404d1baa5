// What the tests of the CSV reader share.

import { readCsv } from "../../docs/example/csv.ts";
import { asJson, is, type StandardSchema, Structure } from "../../mod.ts";

/** The JSON of a cell, by default in a file with semicolons. */
export function csvCellOf(
  check: StandardSchema,
  cell: string,
  options = {},
  by = ";",
) {
  const Row = Structure.withFields({ id: is.integer, v: check });
  const file = `id${by}v\n1${by}"${cell}"`;
  return asJson(readCsv(Row, file, options)[0]!.record).v;
}
