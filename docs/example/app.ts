// The service's routes. It has no authentication, which a real one would need.

import { parse } from "csv-parse/sync";
import { Hono } from "hono";
import {
  describeRoute,
  openAPIRouteHandler,
  resolver,
  validator,
} from "hono-openapi";
import { scryptSync } from "node:crypto";
import { asJson, is, isValidationError, replace } from "../../mod.ts";
import type { Database } from "./database.ts";
import {
  NewUser,
  PublicUser,
  Signup,
  User,
  UserPatch,
  UserQuery,
} from "./models.ts";

const publicJson = (user: User) => asJson(PublicUser.from(user));

const returnsUser = (status: number) =>
  describeRoute({
    responses: {
      [status]: {
        description: "The user",
        content: {
          "application/json": {
            schema: resolver(PublicUser, { io: "output" }),
          },
        },
      },
    },
  });

export function createApp(db: Database) {
  async function create({ password, ...fields }: NewUser): Promise<User> {
    const salt = crypto.randomUUID();
    const hash = `${salt}:${scryptSync(password, salt, 32).toString("hex")}`;
    const user = new User({ ...fields, hash });
    await db.save(user);
    return user;
  }

  const app = new Hono()
    .post("/users", returnsUser(201), validator("json", NewUser), async (c) => {
      return c.json(publicJson(await create(c.req.valid("json"))), 201);
    })
    .get("/users", validator("query", is.row(UserQuery)), async (c) => {
      return c.json((await db.list(c.req.valid("query"))).map(publicJson));
    })
    .get("/users/:id", returnsUser(200), async (c) => {
      const [user] = await db.find(c.req.param("id"));
      return user ? c.json(publicJson(user), 200) : c.json({}, 404);
    })
    .patch(
      "/users/:id",
      returnsUser(200),
      validator("json", UserPatch),
      async (c) => {
        const [user] = await db.find(c.req.param("id"));
        if (!user) return c.json({}, 404);
        const changed = replace(user, c.req.valid("json"));
        await db.save(changed);
        return c.json(publicJson(changed), 200);
      },
    )
    .post("/signup", validator("form", is.row(Signup)), async (c) => {
      const { name, email, password } = c.req.valid("form");
      const user = await create(new NewUser({ name, email, password }));
      return c.redirect(`/users/${user.id}`, 303);
    })
    .post("/import", async (c) => {
      const rows: object[] = parse(await c.req.text(), {
        columns: true,
        bom: true,
        skip_empty_lines: true,
        skip_records_with_empty_values: true,
      });
      const errors = [];
      for (const [at, row] of rows.entries()) {
        try {
          await create(NewUser.fromRow(row));
        } catch (error) {
          if (!isValidationError(error)) throw error;
          errors.push({ row: at + 1, issues: error.issues });
        }
      }
      return c.json({ imported: rows.length - errors.length, errors });
    });
  return app.get("/openapi.json", openAPIRouteHandler(app));
}
