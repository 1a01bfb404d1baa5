// The answers to invalid requests.

import type { ErrorHandler } from "hono";
import { HTTPException } from "hono/http-exception";
import { isValidationError } from "../../mod.ts";
import { CsvError } from "./csv.ts";
import { UsedEmail } from "./database.ts";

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

/**
 * Runs work whose validation error is the client's fault, such as a patch that breaks a
 * rule across fields. Any other, as for a stored row that cannot be read, is a 500.
 */
export function orBadRequest<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isValidationError(error) ? new BadRequest(error.issues) : error;
  }
}

export const IN_USE = { message: "it is in use", path: ["email"] };

export const onError: ErrorHandler = (error, c) => {
  if (error instanceof BadRequest || error instanceof CsvError) {
    return c.json({ issues: error.issues }, 400);
  }
  if (error instanceof UsedEmail) return c.json({ issues: [IN_USE] }, 409);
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
