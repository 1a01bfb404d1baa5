// The service's routes. Anyone may sign up. All else needs the staff's token.

import { Hono } from "hono";
import { bearerAuth } from "hono/bearer-auth";
import { bodyLimit } from "hono/body-limit";
import {
  describeRoute,
  openAPIRouteHandler,
  resolver,
  validator,
} from "hono-openapi";
import { scrypt } from "node:crypto";
import { asJson, is, replace } from "../../mod.ts";
import { CsvError, readCsv } from "./csv.ts";
import { type Database, UsedEmail } from "./database.ts";
import {
  type Config,
  ImportedUser,
  PublicUser,
  Signup,
  User,
  UserPatch,
  UserPath,
  UserQuery,
} from "./models.ts";
import { IN_USE, onError, orBadRequest, orReject } from "./requests.ts";

const MAX_ROWS = 100;

const publicJson = (user: User) => asJson(PublicUser.from(user));

function returnsUser(status: number) {
  const schema = resolver(PublicUser, { io: "output" });
  const content = { "application/json": { schema } };
  return describeRoute({
    responses: { [status]: { description: "The user", content } },
  });
}

const takesCsv = describeRoute({
  requestBody: {
    description: `Up to ${MAX_ROWS} users in UTF-8, below a header`,
    required: true,
    content: { "text/csv": { schema: { type: "string" } } },
  },
  responses: { 201: { description: "How many users were imported" } },
});

async function toUser({ password, ...fields }: Signup): Promise<User> {
  const salt = crypto.randomUUID();
  const key = await new Promise<string>((resolve, reject) =>
    scrypt(
      password,
      salt,
      32,
      (error, key) => error ? reject(error) : resolve(key.toString("hex")),
    )
  );
  return new User({ ...fields, hash: `${salt}:${key}` });
}

/** The rows of an import. Each takes a slow hash, so their number is limited. */
function readUsers(bytes: Uint8Array) {
  const rows = readCsv(ImportedUser, bytes, { lists: ["tags"] });
  const line = rows[MAX_ROWS]?.line;
  if (line === undefined) return rows;
  const message = `expected at most ${MAX_ROWS} rows`;
  throw new CsvError([{ line, message, path: [] }]);
}

export function createApp(db: Database, { staffToken }: Config) {
  const staff = bearerAuth({ token: staffToken });
  const path = validator("param", is.row(UserPath), orReject);

  const app = new Hono()
    .onError(onError)
    .use(bodyLimit({ maxSize: 100_000 }))
    .post(
      "/users",
      returnsUser(201),
      validator("json", Signup, orReject),
      async (c) => {
        const user = await toUser(c.req.valid("json"));
        await db.add([user]);
        return c.json(publicJson(user), 201);
      },
    )
    .get(
      "/users",
      staff,
      validator("query", is.row(UserQuery), orReject),
      async (c) => {
        return c.json((await db.list(c.req.valid("query"))).map(publicJson));
      },
    )
    .get("/users/:id", staff, returnsUser(200), path, async (c) => {
      const user = await db.find(c.req.valid("param").id);
      return user ? c.json(publicJson(user), 200) : c.json({}, 404);
    })
    .patch(
      "/users/:id",
      staff,
      returnsUser(200),
      path,
      validator("json", UserPatch, orReject),
      async (c) => {
        const patch = c.req.valid("json");
        const user = await db.update(
          c.req.valid("param").id,
          (old) => orBadRequest(() => replace(old, patch)),
        );
        return user ? c.json(publicJson(user), 200) : c.json({}, 404);
      },
    )
    .post("/import", staff, takesCsv, async (c) => {
      const rows = readUsers(new Uint8Array(await c.req.arrayBuffer()));
      const users = await Promise.all(rows.map(({ record }) => toUser(record)));
      try {
        await db.add(users);
      } catch (error) {
        if (!(error instanceof UsedEmail)) throw error;
        const { line } = rows[users.indexOf(error.user)]!;
        return c.json({ issues: [{ line, ...IN_USE }] }, 409);
      }
      return c.json({ imported: users.length }, 201);
    });
  return app.get("/openapi.json", openAPIRouteHandler(app));
}
