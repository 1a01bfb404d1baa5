// The service in docs/example, driven as its clients would.

import { assert, assertEquals, assertRejects, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { Decimal } from "decimal.js";
import { testClient } from "hono/testing";
import { DatabaseSync } from "node:sqlite";
import { Config, User } from "../../docs/example/models.ts";
import { asJson, equals, is, replace, ValueError } from "../../mod.ts";
import { needs } from "../support/helpers.ts";

const password = "correct horse battery", token = "the-staffs-token";
const ada = { full_name: "Ada", email: "ada@example.com", password };
const staff = { authorization: `Bearer ${token}` };

Deno.test(
  "the example service",
  needs("env", "read", "sys"),
  async ({ step }) => {
    // Loading PostgreSQL already needs a permission.
    const { openDatabase } = await import("../../docs/example/database.ts");
    const { createApp } = await import("../../docs/example/app.ts");
    const env = { APP_STAFF_TOKEN: token, APP_PAGE_SIZE: "2", HOME: "/" };
    const config = Config.fromRow(env, { prefix: "APP_" });
    const db = await openDatabase(config), app = createApp(db, config);

    /** An object is sent as JSON, and so is text that goes anywhere but to /import. */
    async function send(
      method: string,
      path: string,
      data?: unknown,
      headers: object = staff,
    ) {
      const isForm = data instanceof URLSearchParams;
      const isRaw = isForm || typeof data === "string" ||
        data instanceof Uint8Array;
      const response = await app.request(path, {
        method,
        body: (isRaw ? data : JSON.stringify(data)) as BodyInit,
        headers: {
          ...!isForm && { "content-type": "application/json" },
          ...headers,
        },
      });
      const text = await response.text();
      assert(!text.includes(password), text);
      return {
        status: response.status,
        json: /^[[{]/.test(text) && JSON.parse(text),
      };
    }

    async function namesAt(path: string) {
      return (await send("GET", path)).json.map((user: typeof ada) =>
        user.full_name
      );
    }

    const { status, json: created } = await send("POST", "/users", ada, {});
    const path = `/users/${created.id}`;
    await send("POST", "/users", {
      ...ada,
      full_name: "Bob",
      email: " Bob@Example.com\n",
    }, {});

    await step("tidies an email", async () => {
      assertEquals(
        (await send("GET", "/users")).json[1].email,
        "bob@example.com",
      );
      const patched = await send("PATCH", path, { email: "ADA@example.com " });
      assertEquals(patched.json.email, ada.email);
    });

    await step(
      "creates and reads a user, and stores the hash but never sends it",
      async () => {
        assertEquals(
          [status, created.role, created.balance, "hash" in created],
          [201, "member", "0.00", false],
        );
        assertEquals((await send("GET", path)).json, created);
        assertEquals((await db.find(created.id))?.hash.length, 101);
        assertEquals((await send("GET", "/users/none")).status, 404);
      },
    );

    await step(
      "lets no client choose its role or balance, or use an email again",
      async () => {
        const eve = { ...ada, email: "eve@example.com" };
        for (const wish of [{ role: "admin" }, { balance: "100" }]) {
          const answers = [
            await send("POST", "/users", { ...eve, ...wish }, {}),

            await send("PATCH", path, wish, {}),
          ];
          assertEquals(answers.map(({ status }) => status), [400, 401]);
        }
        assertEquals((await send("POST", "/import", "", {})).status, 401);
        assertEquals(
          await send(
            "POST",
            "/users",
            { ...ada, email: "ADA@example.com" },
            {},
          ),
          {
            status: 409,
            json: { issues: [{ message: "it is in use", path: ["email"] }] },
          },
        );
      },
    );

    await step("keeps both of two PATCHes that come at once", async () => {
      const patches = [{ full_name: "Ada L", role: "admin" }, {
        balance: "1200.10",
        tags: ["a", "b"],
      }];
      await Promise.all(patches.map((patch) => send("PATCH", path, patch)));
      assertEquals(
        (await send("GET", path)).json,
        Object.assign({ ...created }, ...patches),
      );
    });

    await step(
      "saves every change, and fails for a field that has no column",
      async () => {
        const changed = await db.update(
          created.id,
          (old) => replace(old, { hash: "new", joined: new Date(0) }),
        );
        assert(
          changed?.hash === "new" && equals(await db.find(created.id), changed),
        );
        const Wider = User.withFields({ nickName: is.string });
        const wider = new Wider({
          name: "W",
          email: "w@example.com",
          hash: "",
          nickName: "w",
        });
        await assertRejects(
          () => db.add([wider]),
          Error,
          '"nickName"',
        );
        await assertRejects(
          () => db.update(created.id, () => wider),
          Error,
          '"nickName"',
        );
      },
    );

    const csvOf = (...emails: string[]) =>
      "\ufeffFull Name,Email,Balance,Password\r\n" +
      emails.map((email) => `Cy, ${email},,${password}\n`).join("") + ",,,\r\n";

    await step("imports all rows of a CSV file, or none", async () => {
      const invalid = await send(
        "POST",
        "/import",
        csvOf("cy@example.com", "di"),
      );
      const { line, path } = invalid.json.issues[0];
      assertEquals([invalid.status, line, path], [400, 3, ["email"]]);
      for (const used of [ada.email, "CY@example.com"]) {
        assertEquals(
          await send("POST", "/import", csvOf("cy@example.com", used)),
          {
            status: 409,
            json: {
              issues: [{ line: 3, message: "it is in use", path: ["email"] }],
            },
          },
        );
      }
      assertEquals(await namesAt("/users?page=2"), []);
      assertEquals(
        (await send("POST", "/import", csvOf("cy@example.com"))).json,
        { imported: 1 },
      );
    });

    await step(
      "answers bad input with a 400 that lists the issues, and changes nothing",
      async () => {
        const before = await db.find(created.id);
        const requests: [method: string, path: string, data?: unknown][] = [
          ["POST", "/users", { ...ada, email: "nope" }],
          ["POST", "/users", { ...ada, full_name: "a\0" }],
          ["POST", "/users", { ...ada, email: "\ud800@example.com" }],
          ["POST", "/users", `{"password":"${password}"`],
          ["POST", "/users", [ada]],
          ["POST", "/users", `${"[".repeat(20_000)}${"]".repeat(20_000)}`],
          ["PATCH", path, { balance: "1".repeat(11) }],
          ["PATCH", path, { balance: "0.004" }],
          ["PATCH", path, { full_name: "" }],
          ["PATCH", path, { tags: ["\0"] }],
          ["PATCH", path, { hash: "mine" }],
          ["PATCH", path, new URLSearchParams("full_name=Eve")],
          ["GET", "/users/%00"],
          ["GET", "/users?tags=%00"],
          ["GET", "/users?page=0"],
          ["GET", "/users?page=9007199254740991"],
          [
            "POST",
            "/import",
            `name,email,password\nA,a@example.com,"${password}`,
          ],
          [
            "POST",
            "/import",
            `name,email,password\nA,a@example.com,"${password}"x`,
          ],
          [
            "POST",
            "/import",
            `name,email,email,password\nA,a@example.com,b@example.com,${password}`,
          ],
          ["POST", "/import", ""],
          ["POST", "/import", "<html><body>Sign in</body></html>"],
          ["POST", "/import", `A,a@example.com,${password}`],
          ["POST", "/import", `A,a@example.com,${password}\nB,b@example.com,x`],
          ["POST", "/import", `name,email,passwordA,a@example.com,${password}`],
          ["POST", "/import", Uint8Array.of(0x5a, 0x6f, 0xeb)],
          ["POST", "/import", csvOf(...Array(101).fill("x@example.com"))],
        ];
        for (const request of requests) {
          const { status, json } = await send(...request);
          assertEquals(
            [status, Object.keys(json)],
            [400, ["issues"]],
            Deno.inspect(request),
          );
          assert(json.issues[0].message);
        }
        assert(equals(await db.find(created.id), before));
        assertEquals(
          (await send("PATCH", path, { email: "bob@example.com" })).status,
          409,
        );
        assertEquals(
          (await send("POST", "/users", "x".repeat(200_000))).status,
          413,
        );
      },
    );

    await step(
      "answers 400 if a patch breaks a rule, but 500 if a stored row does",
      async () => {
        const Strict = User.withFields({}, {
          check: ({ role, tags }) =>
            role !== "admin" || tags.length > 0 || "an admin needs a tag",
        });
        const statusOf = async (changes: object, patch: object) => {
          const update: typeof db.update = (id, change) =>
            db.update(
              id,
              (old) => change(Strict.from({ ...asJson(old), ...changes })),
            );
          const response = await createApp({ ...db, update }, config).request(
            path,
            {
              method: "PATCH",
              body: JSON.stringify(patch),
              headers: { ...staff, "content-type": "application/json" },
            },
          );
          return [response.status, await response.text()];
        };
        assertEquals(await statusOf({}, { tags: [] }), [
          400,
          '{"issues":[{"message":"an admin needs a tag","path":[]}]}',
        ]);
        // The service logs the error.
        assertEquals(await statusOf({ tags: [] }, { full_name: "A" }), [
          500,
          "Internal Server Error",
        ]);
      },
    );

    await step("filters and pages a list by its query string", async () => {
      assertEquals(await namesAt("/users?utm_source=x"), ["Ada L", "Bob"]);
      assertEquals(await namesAt("/users?page=2"), ["Cy"]);
      assertEquals(await namesAt("/users?role=member&page="), ["Bob", "Cy"]);
      assertEquals(await namesAt("/users?tags=a&tags=b"), ["Ada L"]);
    });

    await step(
      "imports a list from repeated columns, and drops blank ones",
      async () => {
        const file =
          `Name,Email,Password,Tags,Tags,,\nDi,di@example.com,${password},vip,,,`;
        assertEquals((await send("POST", "/import", file)).status, 201);
        assertEquals((await send("GET", "/users?tags=vip")).json[0].tags, [
          "vip",
        ]);
      },
    );

    await step("gives Hono's typed client the JSON's own types", async () => {
      const response = await testClient(app).users.$get({
        query: { role: "admin" },
      }, { headers: staff });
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
      const { paths } = (await send("GET", "/openapi.json")).json;
      assertEquals(Object.keys(paths), ["/users", "/users/{id}", "/import"]);
      assert("text/csv" in paths["/import"].post.requestBody.content);
      const { get, post } = paths["/users"];
      assertEquals(get.parameters.map(({ name }: { name: string }) => name), [
        "role",
        "tags",
        "page",
      ]);
      const { required, properties } =
        post.requestBody.content["application/json"].schema;
      assertEquals([required, properties.password.minLength], [[
        "full_name",
        "email",
        "password",
      ], 12]);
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
    name: "A",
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

Deno.test("the example takes only a token that a client can send", () => {
  const base64 = "ab+/cd_-.~0123==";
  assertEquals(Config.from({ staffToken: base64 }).staffToken, base64);
  for (
    const staffToken of ["S3cret!pass#2026", "two long words", "a=0123456789"]
  ) {
    assertThrows(
      () => Config.from({ staffToken }),
      ValueError,
      "staffToken: expected only A-Z",
    );
  }
});

Deno.test("the example does not round a balance when it is serialized", () => {
  const balance = new Decimal("1.005");
  const user = new User({ name: "A", email: "a@b", hash: "h", balance });
  assertThrows(() => asJson(user), ValueError, "User.balance");
});
