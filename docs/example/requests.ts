// Reading a request, and answering one that is invalid.

import { parse } from "csv-parse/sync";
import type { ErrorHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { isUsedEmail } from "./database.ts";

const MAX_ROWS = 100;

class BadRequest extends Error {
  constructor(readonly issues: readonly object[]) {
    super("Bad request");
  }
}

/** A validator's hook. Hono's own answer would repeat the request, with its password. */
export function orReject(
  result: { success: boolean; error?: readonly object[] },
) {
  if (!result.success) throw new BadRequest(result.error ?? []);
}

export function csvRowsOf(bytes: ArrayBuffer): object[] {
  let rows: object[];
  try {
    rows = parse(new TextDecoder("utf-8", { fatal: true }).decode(bytes), {
      columns: true,
      group_columns_by_name: true,
      record_delimiter: ["\r\n", "\n", "\r"],
      trim: true,
      skip_empty_lines: true,
      skip_records_with_empty_values: true,
    });
  } catch (error) {
    // The parser's own message may quote a password.
    const { lines = 1, code = "not UTF-8" } = Object(error);
    throw new BadRequest([{
      message: `invalid CSV near line ${lines}: ${code}`,
      path: [],
    }]);
  }
  if (rows.length <= MAX_ROWS) return rows;
  throw new BadRequest([{
    message: `expected at most ${MAX_ROWS} rows`,
    path: [],
  }]);
}

export const onError: ErrorHandler = (error, c) => {
  if (error instanceof BadRequest) return c.json({ issues: error.issues }, 400);
  if (isUsedEmail(error)) {
    return c.json(
      { issues: [{ message: "it is in use", path: ["email"] }] },
      409,
    );
  }
  if (error instanceof HTTPException) {
    return error.status === 400
      ? c.json(
        { issues: [{ message: "the request is malformed", path: [] }] },
        400,
      )
      : error.getResponse();
  }
  // A database error holds the statement's parameters, so only its message is logged.
  console.error(error.message);
  return c.text("Internal Server Error", 500);
};
