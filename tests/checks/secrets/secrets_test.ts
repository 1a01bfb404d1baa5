// No message, issue, printed form, help page or JSON Schema holds a secret.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertStringIncludes,
  assertThrows,
} from "@std/assert";
import { type } from "arktype";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import {
  asDict,
  asJson,
  compare,
  equals,
  field,
  help,
  intern,
  is,
  kw,
  namedtuple,
  replace,
  repr,
  signature,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import {
  assertFails,
  boxOf,
  cellOf,
  issuesOf,
  loose,
  MODES,
  roundTrip,
  schemaOf,
} from "../../support/helpers.ts";
import {
  HIDDEN,
  Login,
  SECRET,
  secretBoxOf,
  tokenCheck,
} from "../../support/secrets.ts";

/** ArkType quotes a value only where it is told to. */
const QUOTING = type("'a' | 'b'").configure({ actual: (value) => `${value}` });

Deno.test("a secret is masked in print, and still there for JSON, asDict() and equals()", () => {
  class Login extends Structure.withFields({
    user: is.string,
    password: field(is.string, { secret: true, default: SECRET }),
  }) {}
  const login = new Login({ user: "ada" });
  assertEquals([String(login), `${signature(Login)}`], [
    "Login(user='ada', password=***)",
    "({ user, password = *** })",
  ]);
  assertEquals([
    asDict(roundTrip(login)).password,
    equals(login, replace(login, { password: "" })),
  ], [SECRET, false]);
});

Deno.test("a library's message about a secret keeps what helps", () => {
  const table: [StandardSchema, string][] = [
    [is.integer, "expected an integer, received ***"],
    [z.string().min(12), "Too small: expected string to have >=12 characters"],
    [v.pipe(v.string(), v.email()), "Invalid email: Received ***"],
    [v.pipe(v.string(), v.minLength(12, "too short")), "too short"],
    [QUOTING, 'must be "a" or "b" (was ***)'],
  ];
  for (const [check, message] of table) {
    const Login = Structure.withFields({ key: field(check, { secret: true }) });
    assertEquals(issuesOf(Login, { key: SECRET }), [`key: ${message}`]);
  }
});

Deno.test("nothing is added to another library's message, secret or not", () => {
  const Login = Structure.withFields({
    login: z.object({ password: z.string(), age: z.number() }),
  });
  const { message } = assertThrows(
    () => Login.from({ login: { password: SECRET } }),
    ValueError,
  );
  assertEquals(
    message,
    "Cannot set Structure.login.age: Invalid input: expected number, received undefined",
  );
});

/** Each takes the secret, rejects it, or quotes it. */
const CHECKS = [
  is.string,
  is.any(),
  is.integer,
  is.date,
  is.oneOf("a", "b"),
  is.array(is.integer),
  is.dict(is.integer),
  is.oneOf(is.bigint, is.boolean),
  Stock,
  z.string().refine(() => false, { error: ({ input }) => `${input} is weak` }),
  v.pipe(v.string(), v.toUpperCase(), v.email()),
  v.pipe(v.string(), v.transform((text: string) => BigInt(text))),
  v.strictObject({}),
  QUOTING,
  type("string >= 12 & /^\\d+$/"),
];

/** Ways to put a record into another's field. */
const NESTS: [
  (check: StandardSchema) => StandardSchema,
  (data: unknown) => unknown,
][] = [
  [(check) => check, (data) => data],
  [is.array, (data) => [data]],
  [is.dict, (data) => ({ k: data })],
  [is.set, (data) => new Set([data])],
  [(check) => is.map(is.string, check), (data) => [["k", data]]],
  [(check) => is.oneOf(null, Stock, is.lazy(() => check)), (data) => data],
  [(check) => check, (data) => [data]],
  [is.array, (data) => data],
  [is.array, (data) => repr(data)],
];

Deno.test("no constructor, parser, helper or error reveals a secret, at any depth", async () => {
  const seen = { made: 0, rejected: 0 };
  const cases = fc.record({
    check: fc.constantFrom(...CHECKS),
    value: fc.constantFrom(SECRET, SECRET, SECRET, [SECRET], {
      [SECRET]: SECRET,
    }),
    count: fc.constantFrom(1, 1, 2, "bad", SECRET),
    nests: fc.array(fc.constantFrom(...NESTS), { maxLength: 3 }),
    mode: fc.constantFrom(...MODES),
  });
  await fc.assert(
    fc.property(cases, ({ check, value, count, nests, mode }) => {
      const quoting = (fields: object) =>
        !/\b2\b/.test(repr(fields)) || `no: ${JSON.stringify(fields)}`;
      let Class = loose(Structure.withFields(
        [field("count", is.integer), field("key", check, { secret: true })],
        { ...mode, check: quoting },
      ));
      let data: Record<string, unknown> = { count, key: value };
      for (const [wrap, place] of nests) {
        Class = Structure.withFields([
          field("count", is.integer),
          field("inner", wrap(Class)),
        ], { ...mode, check: quoting });
        data = { count: 1, inner: place(data) };
      }
      const values = Object.values(data), made = () => Class.from(data);
      const ways = [
        made,
        () => new Class(...values),
        () => new Class(kw(data)),
        () => new Class(data),
        () => Class.from(values),
        () => Class.from({ ...data, extra: SECRET }),
        () => Class.fromRow(data),
        () =>
          Class.fromRow(
            values.map((cell) => typeof cell === "number" ? `${cell}` : cell),
          ),
        () => Class.fromRow(["1", "", SECRET]),
        () => Class["~standard"].validate(data),
        () => replace(made(), { count: 2 }),
        () => replace(made(), { count: SECRET }),
        () => Object.assign(made(), { count: 2 }),
        () => intern(made()),
        () => compare(made(), made()),
        () => [
          help(Class),
          Class["~standard"].jsonSchema.input({ target: "draft-07" }),
        ],
      ];
      for (const way of ways) {
        let text;
        try {
          const result = way();
          text = repr(result) + Deno.inspect(result, { depth: 20 });
          seen.made++;
        } catch (error) {
          text = Deno.inspect(error, { depth: 20 });
          seen.rejected++;
        }
        assert(!text.toLowerCase().includes(SECRET), `${way}\n${text}`);
      }
    }),
    { seed: 10, numRuns: 400 },
  );
  assert(seen.made > 500 && seen.rejected > 500, repr(seen));
});

Deno.test("a subclass that repeats a secret field keeps it secret, unless it says otherwise", () => {
  const Login = Structure.withFields({
    key: field(is.string, { secret: true }),
  });
  const printed = [
    Login.withFields({ key: z.string().min(1) }),
    Login.withFields([field("key", is.string, { default: SECRET })]),
    Login.withFields({ key: field(is.string, { secret: false }) }),
  ].map((Class) => String(loose(Class).from({ key: SECRET })));
  assertEquals(printed, [
    "Structure(key=***)",
    "Structure(key=***)",
    "Structure(key='hunter2')",
  ]);
});

Deno.test("JSON leaves out a secret that the field's declared class lacks", () => {
  class Public extends Structure.withFields({ name: is.string }) {}
  class User extends Public.withFields({
    age: is.integer,
    hash: field(is.string, { secret: true, alias: "password_hash" }),
  }) {}
  const user = new User({ name: "a", age: 1, hash: SECRET });
  for (const mode of MODES) {
    for (const [wrap, place] of NESTS.slice(0, 6)) {
      const text = JSON.stringify(new (boxOf(wrap(Public), mode))(place(user)));
      assert(text.includes('{"name":"a","age":1}'), text);
    }
  }
  class Post extends Structure.withFields({ author: Public }) {}
  class Draft extends Post.withFields({ author: User, editor: User }) {}
  assertEquals(
    JSON.stringify(
      new (boxOf(Post))(new Draft({ author: user, editor: user })),
    ),
    '{"item":{"author":{"name":"a","age":1}}}',
  );
  // Where the class itself is declared, its secret is stored.
  assertStringIncludes(
    JSON.stringify(new (boxOf(is.oneOf(Public, User)))(user)),
    SECRET,
  );
});

Deno.test("a message that a secret happens to be part of is hidden whole", () => {
  const Login = Structure.withFields({
    key: field(z.string().min(12), { secret: true }),
  });
  const Ruled = Structure.withFields({
    key: field(is.string, { secret: true }),
  }, {
    check: () => "the key is too small",
  });
  for (const key of ["small", "Too"]) {
    assertEquals([issuesOf(Login, { key }), issuesOf(Ruled, { key })], [[
      `key: ${HIDDEN}`,
    ], [`: ${HIDDEN}`]]);
  }
});

Deno.test("an error that a rule throws is replaced if any part of it holds a secret", () => {
  const throwing = (make: (key: unknown) => Error) =>
    Structure.withFields({ key: field(is.any(), { secret: true }) }, {
      check({ key }) {
        throw make(key);
      },
    });
  const makers = [
    (key: unknown) => new Error("failed", { cause: key }),
    (key: unknown) =>
      new Error("failed", { cause: new Error("inner", { cause: { key } }) }),
    (key: unknown) => new AggregateError([key], "failed"),
    (key: unknown) => Object.assign(new Error("failed"), { input: key }),
  ];
  for (const make of makers) {
    for (const key of [SECRET, Uint8Array.of(1)]) {
      const error = assertFails(
        () => throwing(make).from({ key }),
        ValueError,
        "Cannot create Structure: failed",
      );
      assertEquals([error.cause, Object.keys(error)], [undefined, ["issues"]]);
    }
  }
  const harmless = new SyntaxError("failed", { cause: "timeout" });
  assertStrictEquals(
    assertThrows(() => throwing(() => harmless).from({ key: SECRET })),
    harmless,
  );
});

Deno.test("a decoder's exception is hidden where its text holds a secret", () => {
  const url = is.codec(is.string, URL, {
    decode: (text) => new URL(text),
    encode: String,
  });
  assertFails(
    () =>
      secretBoxOf(is.array(url)).fromRow({
        KEY: '["postgres//ada:hunter2@db"]',
      }),
    ValueError,
    `Cannot set Box.key: ${HIDDEN}`,
  );
  const json = is.codec(is.string, Login, {
    decode: JSON.parse,
    encode: JSON.stringify,
  });
  assertFails(
    () => boxOf(json).from({ item: '{"user":"ada","password":hunter2}' }),
    ValueError,
    `Cannot set Box.item: ${HIDDEN}`,
  );
});

Deno.test("a message that quotes a part of a long secret is hidden", () => {
  const Box = secretBoxOf(
    v.pipe(v.string(), v.transform((text) => JSON.parse(text))),
  );
  const key = `{"a":"${"x".repeat(50)}","b":hunter2hunter2hunter2}`;
  assertFails(
    () => Box.from({ key }),
    ValueError,
    `Cannot set Box.key: ${HIDDEN}`,
  );
});

Deno.test("a rule cannot quote a secret that is an object, when another field changes", () => {
  const table: [
    StandardSchema,
    unknown,
    (key: ReturnType<typeof loose>) => string,
  ][] = [
    [is.any(), Temporal.PlainDate.from("1990-05-17"), String],
    [is.date, "1990-05-17", String],
    [tokenCheck, SECRET, (key) => key.reveal()],
  ];
  for (const [check, key, quote] of table) {
    const Person = Structure.withFields({
      n: is.integer,
      key: field(check, { secret: true }),
    }, {
      check: ({ n, key }) => n > 0 || `not for ${quote(key)}`,
    });
    const person = new Person({ n: 1, key });
    assertThrows(() => replace(person, { n: 0 }), ValueError, HIDDEN);
    assertThrows(() => person.n = 0, ValueError, HIDDEN);
  }
});

Deno.test("the literals of a secret's check are not shown", () => {
  assertFails(
    () => secretBoxOf(is.oneOf(SECRET)).from({ key: "guess" }),
    ValueError,
    "Cannot set Box.key: expected a value that is not shown, received ***",
  );
  for (
    const check of [
      is.oneOf(SECRET, is.integer),
      is.optional(is.oneOf(SECRET)),
      z.literal(SECRET),
      type("'hunter2'"),
    ]
  ) {
    const Box = secretBoxOf(check);
    const shown = repr([
      issuesOf(Box, { key: "guess" }),
      help(Box),
      schemaOf(Box, "input"),
    ]);
    assert(!shown.includes(SECRET), shown);
  }
});

Deno.test("a secret's default and examples are left out of another library's JSON Schema", () => {
  const key = z.string().default(SECRET).meta({
    examples: [SECRET],
    title: "Key",
  });
  assertEquals(schemaOf(secretBoxOf(key), "input").properties.key, {
    type: "string",
    title: "Key",
  });
  assertEquals(schemaOf(boxOf(key), "input").properties.item.examples, [
    SECRET,
  ]);
});

Deno.test("a short row that fails does not show a cell in which its secret may be", () => {
  class Pin extends Structure.withFields([
    field("id", is.integer),
    field("pin", is.string, { secret: true, default: "" }),
  ]) {}
  for (const cell of ["1;hunter2", "1 hunter2"]) {
    assertFails(
      () => Pin.fromRow([cell]),
      ValueError,
      "Cannot set Pin.id: expected an integer, received ***",
    );
  }
  assertThrows(() => Pin.fromRow(["one"]), ValueError, "received 'one'");
});

Deno.test("masking hides what an encoder or a toJSON makes of a record with a secret", () => {
  const login = new Login({ user: "ada", password: SECRET });
  const conversions = {
    decode: () => login,
    encode: (x: unknown) => JSON.stringify(x),
  };
  const mask = (value: unknown) => asJson(value, { secrets: "mask" });
  for (
    const check of [
      z.codec(z.string(), z.instanceof(Login), conversions),
      is.codec(is.string, z.instanceof(Login), conversions),
    ]
  ) assertEquals(mask(new (boxOf(check))("")), { item: "***" });
  assertEquals(mask({ login, toJSON: () => login.password }), "***");
  // A record that the encoder keeps is masked as usual.
  const beside = z.object({ on: z.stringbool(), login: z.instanceof(Login) });
  assertEquals(mask(new (boxOf(beside))({ on: "yes", login })), {
    item: { on: "true", login: { user: "ada", password: "***" } },
  });
});

Deno.test("validate() gives a record of the declared class for a subclass that adds a secret", () => {
  for (const mode of MODES) {
    class Public extends loose(Structure.withFields({
      n: z.int().transform((n) => n / 100),
    }, loose(mode))) {}
    const User = Public.withFields({
      hash: field(is.string, { secret: true }),
    });
    const user = new User({ n: 500, hash: SECRET }), Class = loose(Public);
    for (
      const [wrap, place] of [...NESTS.slice(0, 6), [
        loose(is.row),
        (x: unknown) => x,
      ]]
    ) {
      const { validate } = loose(wrap(Class))["~standard"];
      // Code is generated after some calls.
      for (let call = 0; call < 20; call++) {
        assertEquals(
          validate(place(user)).value,
          validate(place({ n: 500 })).value,
        );
      }
    }
    const other = new (Public.withFields({ age: is.integer }))({
      n: 1,
      age: 1,
    });
    assertStrictEquals(Class["~standard"].validate(other).value, other);
    assertStrictEquals(
      loose(boxOf(Class))["~standard"].validate({ item: user }).value.item,
      user,
    );
  }
});

Deno.test("is.where's message on records is shown, unless it quotes a secret of theirs", () => {
  class Member extends Structure.withFields({
    role: is.oneOf("member", "owner"),
    token: field(is.string, { secret: true }),
  }) {}
  const data = Array.from({ length: 150 }, (_, at) => ({
    role: "member" as const,
    token: `k${at}y`,
  }));
  const noOwner = "one member must be the owner";
  const asText = is.codec(is.array(Member), is.string, {
    decode: (members) => members[0]!.token.toUpperCase().split("").join(" "),
    encode: () => [],
  });
  const table: [StandardSchema, string][] = [
    [is.where(is.array(Member), () => noOwner), noOwner],
    [is.where(is.array(Member), (all) => `no ${all.at(-1)?.token}`), HIDDEN],
    [is.where(asText, (text) => `no ${text}`), HIDDEN],
  ];
  for (const members of [data, data.map((item) => new Member(item))]) {
    for (const [check, message] of table) {
      const Team = Structure.withFields({ members: check });
      assertEquals(issuesOf(Team, { members }), [`members: ${message}`]);
      assertEquals(issuesOf(check, members), [`: ${message}`]);
    }
    const Cabal = Structure.withFields({
      members: field(is.where(is.array(Member), () => noOwner), {
        secret: true,
      }),
    });
    assertEquals(issuesOf(Cabal, { members }), [`members: ${HIDDEN}`]);
  }
});

Deno.test("a secret field hides what its decoder throws, or a test that quotes a part of it", () => {
  const issuesBy = (check: StandardSchema) =>
    issuesOf(Structure.withFields({ key: field(check, { secret: true }) }), {
      key: "correct horse battery",
    });
  const throwing = (message: string) => () => {
    throw new Error(message);
  };
  const codec = is.codec(is.string, is.integer, {
    decode: throwing("unexpected 'c'"),
    encode: String,
  });
  assertEquals(issuesBy(codec), [`key: ${HIDDEN}`]);
  assertEquals(issuesBy(is.where(is.string, throwing("stopped at hors"))), [
    `key: ${HIDDEN}`,
  ]);
  assertEquals(issuesBy(is.where(is.string, throwing('it needs a "digit"'))), [
    'key: it needs a "digit"',
  ]);
});

Deno.test("a library's literals are masked only in a secret field, from four characters on", () => {
  const role = z.enum(["dev", "root"]);
  const Login = Structure.withFields({
    shown: role,
    hidden: field(role, { secret: true }),
  });
  assertEquals(issuesOf(Login, { shown: "x", hidden: "y" }), [
    'shown: Invalid option: expected one of "dev"|"root"',
    'hidden: Invalid option: expected one of "dev"|***',
  ]);
});

Deno.test("a secret of one parse hides nothing in the next", () => {
  const Login = Structure.withFields({
    password: field(is.string, { secret: true }),
  });
  Login.fromRow([SECRET]);
  assertThrows(() => cellOf(is.integer, SECRET), ValueError, "'hunter2'");
});

Deno.test("asJson() finds a secret that was added since its last call", () => {
  const Login = Structure.withFields({
    password: field(is.string, { secret: true }),
  });
  const logins: { password: string }[] = [];
  const list = { logins, toJSON: () => logins.map((x) => x.password) };
  const box = new (Structure.withFields([field("list")]))(list);
  assertEquals<unknown>(asJson(box, { secrets: "mask" }), { list: [] });
  logins.push(new Login({ password: SECRET }));
  assertEquals<unknown>(asJson(box, { secrets: "mask" }), { list: "***" });
});

Deno.test("a decoder's error is hidden if the record that it makes has a secret", () => {
  const Login = Structure.withFields({
    password: field(is.string, { secret: true }),
  });
  const login = is.codec(is.string, Login, {
    decode() {
      throw new Error("unexpected 'h'");
    },
    encode: String,
  });
  assertEquals(issuesOf(boxOf(login), { item: SECRET }), [`item: ${HIDDEN}`]);
});

Deno.test("intern() names no key inside a secret", () => {
  const item = Object.freeze({ [SECRET]: [] });
  for (
    const [secret, path] of [[true, "item"], [false, "item.hunter2"]] as const
  ) {
    const Box = namedtuple("Box", [field("item", is.any(), { secret })]);
    assertFails(
      () => intern(new Box(item)),
      TypeError,
      `Cannot intern Box.${path}: this Array is not frozen`,
    );
  }
});
