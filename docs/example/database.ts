// The service's SQL. Rows go in as `asJson`, and come out through `fromRow`.

import { PGlite, type Transaction } from "@electric-sql/pglite";
import { asJson, fields } from "../../mod.ts";
import { type Config, User, type UserQuery } from "./models.ts";

// Without `not null`, a NULL would be read as the field's default.
const SCHEMA = `
  create table if not exists users (
    id text primary key, full_name text not null, email text not null,
    role text not null, balance numeric(12, 2) not null, tags text[] not null,
    joined timestamptz not null, hash text not null
  );
  create unique index if not exists users_email on users (lower(email))`;

/** Each statement names the column of every field, so a field without one is an error. */
const columnsOf = (source: object) =>
  fields(source).map(({ name, alias }) => `"${alias ?? name}"`).join(", ");

const SELECT = `select ${columnsOf(User)} from users`;

async function query(
  db: PGlite | Transaction,
  sql: string,
  ...values: unknown[]
) {
  const { rows } = await db.query<object>(sql, values);
  return rows.map((row) => User.fromRow(row, { empty: "keep" }));
}

export class UsedEmail extends Error {
  constructor(readonly user: User) {
    super("The email is in use");
  }
}

/** Runs a statement that gets a user's columns, and SQL for their values. */
async function write(
  tx: Transaction,
  user: User,
  sqlOf: (columns: string, values: string) => string,
  ...more: unknown[]
) {
  const columns = columnsOf(user);
  const values = `select ${columns} from json_populate_record(null::users, $1)`;
  try {
    await tx.query(sqlOf(columns, values), [asJson(user), ...more]);
  } catch (error) {
    throw Object(error).constraint === "users_email"
      ? new UsedEmail(user)
      : error;
  }
}

export async function openDatabase({ dataDir, pageSize }: Config) {
  const db = await PGlite.create(dataDir);
  await db.exec(`${SCHEMA}; ${SELECT} limit 0`);
  return {
    /** Adds all of the users, or none. */
    add: (users: User[]) =>
      db.transaction(async (tx) => {
        for (const user of users) {
          await write(tx, user, (columns, values) =>
            `insert into users (${columns}) ${values}`);
        }
      }),
    /** The row stays locked from reading to writing, so no other change is lost. */
    update: (id: string, change: (user: User) => User) =>
      db.transaction(async (tx) => {
        const [old] = await query(tx, `${SELECT} where id = $1 for update`, id);
        if (!old) return undefined;
        const user = change(old);
        await write(
          tx,
          user,
          (columns, values) =>
            `update users set (${columns}) = (${values}) where id = $2`,
          id,
        );
        return user;
      }),
    find: async (id: string) =>
      (await query(db, `${SELECT} where id = $1`, id))[0],
    list: ({ role, tags = [], page }: UserQuery) =>
      query(
        db,
        `${SELECT} where role = coalesce($1, role) and tags @> $2
         order by full_name, id limit $3 offset $4`,
        role,
        tags,
        pageSize,
        (page - 1) * pageSize,
      ),
    close: () => db.close(),
  };
}

export type Database = Awaited<ReturnType<typeof openDatabase>>;
