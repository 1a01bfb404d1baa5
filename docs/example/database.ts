// The service's SQL. Rows go in as `asJson`, and come out through `fromRow`.

import { PGlite } from "@electric-sql/pglite";
import { asJson } from "../../mod.ts";
import { type Config, User, type UserQuery } from "./models.ts";

export async function openDatabase({ dataDir, pageSize }: Config) {
  const db = await PGlite.create(dataDir);
  await db.exec(`create table if not exists users (
    id text primary key, full_name text, email text, role text,
    balance numeric(12, 2), tags text[], joined timestamptz, hash text
  )`);

  async function query(sql: string, ...values: unknown[]): Promise<User[]> {
    const { rows } = await db.query<object>(sql, values);
    return rows.map((row) => User.fromRow(row, { empty: "keep" }));
  }

  return {
    save: (user: User) =>
      query(
        `insert into users select * from json_populate_record(null::users, $1)
         on conflict (id) do update set full_name = excluded.full_name,
           email = excluded.email, balance = excluded.balance, tags = excluded.tags`,
        asJson(user),
      ),
    find: (id: string) => query("select * from users where id = $1", id),
    list: ({ role, tags = [], page }: UserQuery) =>
      query(
        `select * from users where role = coalesce($1, role) and tags @> $2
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
