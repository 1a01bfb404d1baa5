// The service's models. Each field is declared once, in User. Their limits keep out
// all that the database would reject.

import { Decimal } from "decimal.js";
import { field, is, omit, partial, pick, Structure } from "../../mod.ts";

/** PostgreSQL takes neither a NUL nor half of a surrogate pair. */
const text = is.where(is.string, {
  minLength: 1,
  maxLength: 254,
  pattern: /^[^\p{Cc}\p{Cs}]*$/u,
});
const password = is.where(is.string, { minLength: 12, maxLength: 200 });

/** An Authorization header can carry no other characters. */
const token = is.where(
  password,
  (text) =>
    /^[\w.~+/-]+=*$/.test(text) ||
    "expected only A-Z, a-z, 0-9 and _.~+/-, then any =",
);

/** The limits see the tidied text. */
const email = is.codec(
  is.string,
  is.where(text, { pattern: /^[^@\s]+@[^@\s]+$/ }),
  { decode: (text) => text.trim().toLowerCase(), encode: String },
);

/** Serializing throws for an amount with more decimals, rather than rounding it. */
const money = is.codec(
  is.where(is.string, { pattern: /^-?\d{1,10}(\.\d\d?)?$/ }),
  Decimal,
  {
    decode: (text) => new Decimal(text),
    encode: (amount) => amount.toFixed(Math.max(amount.dp(), 2)),
  },
);

export class User extends Structure.withFields({
  id: field(text, { factory: () => crypto.randomUUID() }),
  name: field(text, { alias: "full_name" }),
  email,
  role: field(is.oneOf("member", "admin"), { default: "member" }),
  balance: field(money, { default: "0" }),
  tags: field(is.where(is.array(text), { maxLength: 20 }), {
    factory: () => [],
  }),
  joined: field(is.date, { factory: () => new Date() }),
  hash: field(is.string, { secret: true }),
}, { frozen: true }) {}

export class PublicUser
  extends Structure.withFields(omit(User, "hash"), { unknown: "ignore" }) {}

/** All that a stranger may choose. With `pick`, a new field of User stays out of it. */
export class Signup extends Structure.withFields({
  ...pick(User, "name", "email"),
  password: field(password, { secret: true }),
}) {}

const staffFields = pick(User, "name", "email", "role", "balance", "tags");

export class ImportedUser extends Signup.withFields(staffFields) {}

export class UserPatch extends Structure.withFields(partial(staffFields), {
  // A body that is not sent as JSON arrives as an empty object.
  check: (patch) =>
    Object.values(patch).some((value) => value !== undefined) ||
    "it changes nothing",
}) {}

export class UserPath extends Structure.withFields({ id: text }) {}

export class UserQuery extends Structure.withFields({
  ...partial(pick(User, "role", "tags")),
  page: field(is.where(is.integer, { min: 1, max: 100_000 }), { default: 1 }),
}, { unknown: "ignore" }) {}

export class Config extends Structure.withFields({
  staffToken: field(token, { secret: true }),
  dataDir: is.optional(is.string),
  pageSize: field(is.where(is.integer, { min: 1, max: 100 }), { default: 20 }),
}, { frozen: true }) {}
