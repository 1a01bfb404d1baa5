// The service's models. Each field is declared once, in User.

import { Decimal } from "decimal.js";
import { z } from "zod";
import { field, is, omit, partial, pick, Structure } from "../../mod.ts";

const money = is.codec(z.string().regex(/^-?\d+(\.\d\d?)?$/), Decimal, {
  decode: (text) => new Decimal(text),
  encode: (amount) => amount.toFixed(2),
});

export class User extends Structure.withFields({
  id: field(is.string, { factory: () => crypto.randomUUID() }),
  name: field(is.string, { alias: "full_name" }),
  email: z.email(),
  role: field(is.oneOf("member", "admin"), { default: "member" }),
  balance: field(money, { default: "0" }),
  tags: field(is.array(is.string), { factory: () => [] }),
  joined: field(is.date, { factory: () => new Date() }),
  hash: field(is.string, { secret: true }),
}, { frozen: true }) {}

export class PublicUser
  extends Structure.withFields(omit(User, "hash"), { unknown: "ignore" }) {}

export class NewUser extends Structure.withFields({
  ...omit(User, "id", "joined", "hash"),
  password: field(z.string().min(12), { secret: true }),
}) {}

export class UserPatch extends Structure.withFields(
  partial(pick(User, "name", "email", "balance", "tags")),
) {}

export class Signup extends Structure.withFields({
  ...pick(NewUser, "name", "email", "password"),
  confirm: field(is.string, { secret: true }),
}, {
  check: ({ password, confirm }) =>
    password === confirm ||
    { message: "the passwords differ", path: ["confirm"] },
}) {}

export class UserQuery extends Structure.withFields({
  ...partial(pick(User, "role", "tags")),
  page: field(z.coerce.number().int().positive(), { default: 1 }),
}) {}

export class Config extends Structure.withFields({
  dataDir: is.optional(is.string),
  pageSize: field(is.nonNegativeInteger, { default: 20 }),
}, { frozen: true }) {}
