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
  create unique index if not exists users_email on users (email)`;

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

/** The columns of a user, and SQL for their values, which are in the parameter $1. */
function rowOf(user: User) {
  const columns = columnsOf(user);
  return {
    columns,
    values: `select ${columns} from json_populate_record(null::users, $1)`,
  };
}

export function isUsedEmail(error: Error) {
  return "constraint" in error && error.constraint === "users_email";
}

export async function openDatabase({ dataDir, pageSize }: Config) {
  const db = await PGlite.create(dataDir);
  await db.exec(`${SCHEMA}; ${SELECT} limit 0`);
  return {
    /** Adds all of the users, or none. */
    add: (users: User[]) =>
      db.transaction(async (tx) => {
        for (const user of users) {
          const { columns, values } = rowOf(user);
          await query(
            tx,
            `insert into users (${columns}) ${values}`,
            asJson(user),
          );
        }
      }),
    /** The row stays locked from reading to writing, so no other change is lost. */
    update: (id: string, change: (user: User) => User) =>
      db.transaction(async (tx) => {
        const [old] = await query(tx, `${SELECT} where id = $1 for update`, id);
        if (!old) return undefined;
        const user = change(old), { columns, values } = rowOf(user);
        await query(
          tx,
          `update users set (${columns}) = (${values}) where id = $2`,
          asJson(user),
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
