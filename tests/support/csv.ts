// What the tests of the CSV reader share.

import { readCsv } from "../../docs/example/csv.ts";
import { asJson, is, type StandardSchema, Structure } from "../../mod.ts";

export const bytesOf = (text: string) => new TextEncoder().encode(text);

/** The JSON of a cell, by default in a file with semicolons. */
export function cellOf(
  check: StandardSchema,
  cell: string,
  options = {},
  by = ";",
) {
  const Row = Structure.withFields({ id: is.integer, v: check });
  const file = bytesOf(`id${by}v\n1${by}"${cell}"`);
  return asJson(readCsv(Row, file, options)[0]!.record).v;
}
