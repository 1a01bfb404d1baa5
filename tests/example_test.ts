// The service in docs/example, driven as its clients would.

import { assert, assertEquals } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Decimal } from "decimal.js";
import { testClient } from "hono/testing";
import { DatabaseSync } from "node:sqlite";
import type { createApp } from "../docs/example/app.ts";
import { Config, User } from "../docs/example/models.ts";
import { asJson, equals } from "../mod.ts";
import { needs } from "./support/helpers.ts";

const password = "correct horse battery";
const ada = {
  full_name: "Ada",
  email: "ada@example.com",
  role: "admin",
  tags: ["a", "b"],
  password,
};

type App = ReturnType<typeof createApp>;

function send(app: App, method: string, path: string, body: object) {
  const isForm = body instanceof URLSearchParams;
  return app.request(path, {
    method,
    body: isForm ? body : JSON.stringify(body),
    headers: isForm ? {} : { "content-type": "application/json" },
  });
}

async function namesAt(app: App, path: string) {
  const users: { full_name: string }[] = await (await app.request(path)).json();
  return users.map(({ full_name }) => full_name);
}

Deno.test(
  "the example service",
  needs("env", "read", "sys"),
  async ({ step }) => {
    // Loading PostgreSQL already needs a permission.
    const { openDatabase } = await import("../docs/example/database.ts");
    const { createApp } = await import("../docs/example/app.ts");
    const db = await openDatabase(
      Config.fromRow({ APP_PAGE_SIZE: "2", HOME: "/" }, { prefix: "APP_" }),
    );
    const app = createApp(db);
    const response = await send(app, "POST", "/users", ada);
    const created = await response.json(), path = `/users/${created.id}`;

    await step(
      "creates and reads a user, and stores the hash but never sends it",
      async () => {
        assertEquals([response.status, created.balance, "hash" in created], [
          201,
          "0.00",
          false,
        ]);
        assertEquals(await (await app.request(path)).json(), created);
        assertEquals((await db.find(created.id))[0]?.hash.length, 101);
        assertEquals((await app.request("/users/none")).status, 404);
      },
    );

    await step(
      "changes only what a PATCH holds, and nothing for a bad one",
      async () => {
        const [before] = await db.find(created.id);
        await send(app, "PATCH", path, { full_name: "", balance: "1200.1" });
        assertEquals((await db.find(created.id))[0]?.name, "");
        await send(app, "PATCH", path, { full_name: "Ada L" });
        for (
          const bad of [{ role: "member" }, { full_name: "X", balance: 1 }]
        ) {
          assertEquals((await send(app, "PATCH", path, bad)).status, 400);
        }
        const [after] = await db.find(created.id);
        assertEquals(asJson(after!), {
          ...asJson(before!),
          full_name: "Ada L",
          balance: "1200.10",
        });
      },
    );

    await step(
      "takes a form, and reports a rule's message beside its field",
      async () => {
        const form = { name: "Bob", email: "bob@example.com", password };
        const post = (confirm: string) =>
          send(
            app,
            "POST",
            "/signup",
            new URLSearchParams({ ...form, confirm }),
          );
        assertEquals((await (await post("other")).json()).error, [{
          message: "the passwords differ",
          path: ["confirm"],
        }]);
        assertEquals((await post(password)).status, 303);
      },
    );

    await step("imports a CSV file, and lists the errors by row", async () => {
      const body =
        `\ufeffFull Name,Email,Balance,Password\r\nCy,cy@example.com,,${password}\r\nDi,di,1,${password}\r\n,,,\r\n`;
      assertEquals(
        await (await app.request("/import", { method: "POST", body })).json(),
        {
          imported: 1,
          errors: [{
            row: 2,
            issues: [{ message: "Invalid email address", path: ["email"] }],
          }],
        },
      );
    });

    await step("filters and pages a list by its query string", async () => {
      assertEquals(await namesAt(app, "/users"), ["Ada L", "Bob"]);
      assertEquals(await namesAt(app, "/users?page=2"), ["Cy"]);
      assertEquals(await namesAt(app, "/users?role=member&page="), [
        "Bob",
        "Cy",
      ]);
      assertEquals(await namesAt(app, "/users?tags=a&tags=b"), ["Ada L"]);
      assertEquals((await app.request("/users?page=0")).status, 400);
    });

    await step("gives Hono's typed client the JSON's own types", async () => {
      const response = await testClient(app).users.$get({
        query: { role: "admin" },
      });
      assert(response.ok);
      const [user] = await response.json();
      assertType<
        IsExact<NonNullable<typeof user>, {
          id: string;
          full_name: string;
          email: string;
          role: "member" | "admin";
          balance: string;
          tags: string[];
          joined: string;
        }>
      >(true);
      assertEquals(user?.balance, "1200.10");
    });

    await step("describes its requests and responses in OpenAPI", async () => {
      const { paths } = await (await app.request("/openapi.json")).json();
      const { get, post } = paths["/users"];
      assertEquals(get.parameters.map(({ name }: { name: string }) => name), [
        "role",
        "tags",
        "page",
      ]);
      assertEquals(
        post.requestBody.content["application/json"].schema.required,
        ["full_name", "email", "password"],
      );
      assertEquals(
        post.responses[201].content["application/json"].schema.required,
        Object.keys(created),
      );
    });
    await db.close();
  },
);

Deno.test("the example's User comes back equal from SQLite", () => {
  const user = new User({
    name: "",
    email: "a@example.com",
    balance: new Decimal("0.1"),
    tags: ["a", "b"],
    hash: "h",
  });
  const columns = Object.keys(asJson(user)).map((key) =>
    `$1 ->> '${key}' as ${key}`
  );
  using db = new DatabaseSync(":memory:");
  const row = db.prepare(`select ${columns}`).get({
    $1: JSON.stringify(user),
  })!;
  assertEquals(row.tags, '["a","b"]');
  assert(equals(User.fromRow(row, { empty: "keep" }), user));
});
