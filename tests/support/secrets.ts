// What the tests of secrets share.

import { field, is, type StandardSchema, Structure } from "../../mod.ts";
import { loose } from "./loose.ts";

export const SECRET = "hunter2";

export const HIDDEN =
  "it is invalid (the message is hidden, since it may hold a secret)";

export class Login extends Structure.withFields({
  user: is.string,
  password: field(is.string, { secret: true }),
}) {}

/** A class with one secret field, `key`. */
export function secretBoxOf(check: StandardSchema, options = {}) {
  return loose(
    class Box extends Structure.withFields(
      { key: field(check, { secret: true }) },
      options,
    ) {},
  );
}

/** A value whose text only its codec, `tokenCheck`, can tell the search. */
export class Token {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  reveal() {
    return this.#text;
  }
}

export const tokenCheck = is.codec(is.string, Token, {
  decode: (text) => new Token(text),
  encode: (token) => token.reveal(),
});
