// The example's CSV reader on large files, in the heap of 1 GB that each subject has.

import { strictEqual, throws } from "node:assert";
import { memoryOf, type Subjects, timeOfOne } from "./measure.ts";

const VALID = "AA,100,32.2";

/** A function that reads a file in which one row is repeated. */
async function fileOf(row: string, megabytes: number) {
  const { readCsv } = await import("../../docs/example/csv.ts");
  const { Frozen } = await import("./stock_classes.ts");
  const rowCount = Math.floor(megabytes * 1e6 / (row.length + 1));
  const bytes = new TextEncoder()
    .encode(`name,shares,price${`\n${row}`.repeat(rowCount)}`);
  return () => {
    const rows = readCsv(Frozen, bytes);
    strictEqual(rows.length, rowCount);
    return rows;
  };
}

const keeping = (megabytes: number) => async () =>
  memoryOf(await fileOf(VALID, megabytes), 1);

const refusing = (row: string) => async () => {
  const read = await fileOf(row, 10);
  return timeOfOne(() => throws(read, /^CsvError: line 2: shares/));
};

export const LARGE_CSV: Record<string, Subjects> = {
  "large CSV: short rows, memory": {
    "4.5 MB": keeping(4.5),
    "45 MB": keeping(45),
  },
  "large CSV: 10 MB": {
    "valid rows": async () => timeOfOne(await fileOf(VALID, 10)),
    "wrong rows": refusing("AA,ten,32.2"),
    "wrong, with a separator last": refusing("AA,ten,32.2,"),
  },
};
