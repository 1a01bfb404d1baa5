// `pick`, `omit` and `partial`, and `replace` with a patch.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import * as fc from "fast-check";
import { z } from "zod";
import type { FIELD_OPTIONS } from "../../internal/field_options.ts";
import {
  equals,
  field,
  fields,
  is,
  omit,
  partial,
  pick,
  replace,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import {
  assertFails,
  issuesOf,
  loose,
  MODES,
  schemaOf,
} from "../support/helpers.ts";
import { withData } from "../support/models.ts";

const cents = z.number().transform((n) => n / 100);

class User extends Structure.withFields({
  id: field(is.string, { factory: () => crypto.randomUUID() }),
  name: field(is.string, { alias: "full_name", doc: "As shown" }),
  role: field(is.oneOf("member", "admin"), { default: "member" }),
  tags: field(is.array(is.string), { factory: () => [] }),
  note: field(is.nullable(is.string), { default: null }),
  hash: field(is.string, { secret: true }),
}, { frozen: true, check: ({ name }) => name !== "" || "it has no name" }) {
  greet() {
    return `Hello, ${this.name}`;
  }
}

class PublicUser extends Structure.withFields(omit(User, "hash")) {}
class UserPatch extends Structure.withFields(
  partial(pick(User, "name", "role", "tags", "note")),
) {}

const admin = new User({
  id: "1",
  name: "A",
  role: "admin",
  note: "n",
  hash: "h",
});

Deno.test("pick() and omit() keep checks, defaults, aliases, secrets and docs", () => {
  const Login = Structure.withFields({
    ...pick(User, "hash", "name", "role"),
    remember: is.boolean,
  });
  assertEquals(
    fields(Login).map((
      { name, alias, secret, doc },
    ) => [name, alias, secret, doc]),
    [
      ["hash", undefined, true, undefined],
      ["name", "full_name", false, "As shown"],
      ["role", undefined, false, undefined],
      ["remember", undefined, false, undefined],
    ],
  );
  // The source's rule and methods are left behind.
  const login = Login.from({ full_name: "", hash: "h", remember: true });
  assertEquals([String(login), "greet" in login], [
    "Structure(hash=***, name='', role='member', remember=true)",
    false,
  ]);
  assertEquals(
    JSON.stringify(PublicUser.from(admin, { unknown: "ignore" })),
    '{"id":"1","full_name":"A","role":"admin","tags":[],"note":"n"}',
  );
});

Deno.test("pick(), omit() and partial() take positional and listed classes, and objects of fields", () => {
  class Point extends Structure {
    static override _fields = ["x", "y"];
  }
  const Quote = Structure.withFields(omit(Stock, "shares"));
  const Flat = Structure.withFields(partial(pick(Point, "x")));
  const Plain = Structure.withFields(
    omit({ a: is.string, b: field(is.integer, { default: 1 }) }, "a"),
  );
  assertEquals(
    [new Quote({ name: "A", price: 1 }).price, new Flat().x, new Plain().b],
    [1, undefined, 1],
  );
});

Deno.test("pick() and omit() throw for an unknown name or a source that has no fields", () => {
  assertFails(
    // @ts-expect-error The compiler rejects the name too.
    () => pick(User, "nmae"),
    TypeError,
    "Cannot pick fields: expected the name of a field, received 'nmae'",
  );
  assertThrows(
    // @ts-expect-error An alias is not a name.
    () => omit(User, "full_name"),
    TypeError,
    "received 'full_name'",
  );
  for (const source of [null, admin, Map, is.string]) {
    assertThrows(
      () => partial(loose(source)),
      TypeError,
      "Cannot make fields optional",
    );
  }
});

Deno.test("the compiler knows the fields of a view and of a patch", () => {
  assertType<IsExact<PublicUser["role"], "member" | "admin">>(true);
  assertType<IsExact<"hash" extends keyof PublicUser ? true : false, false>>(
    true,
  );
  assertType<IsExact<UserPatch["tags"], string[] | undefined>>(true);
  const Wider = Structure.withFields({ extra: is.string }),
    Wrong = Structure.withFields({ name: is.integer });
  assertThrows(
    // @ts-expect-error The record has no such field.
    () => replace(admin, new Wider({ extra: "" })),
    TypeError,
    "extra: no such field",
  );
  assertThrows(
    // @ts-expect-error The field has another type.
    () => replace(admin, new Wrong({ name: 1 })),
    TypeError,
    "expected a string",
  );
});

Deno.test("partial() drops defaults, and requires nothing in the JSON Schema", () => {
  assertEquals(JSON.stringify(new UserPatch()), "{}");
  const { required, properties } = schemaOf(UserPatch, "input");
  assertEquals([
    required,
    properties.role.default,
    properties.full_name.description,
  ], [[], undefined, "As shown"]);
  assertEquals(issuesOf(UserPatch, { role: null }), [
    "role: expected 'member' or 'admin', received null",
  ]);
  assertEquals(
    Structure.withFields(partial({ port: z.number().default(80) })).from({})
      .port,
    undefined,
  );
});

Deno.test("replace() with a patch changes only what the patch gives, and runs the rules", () => {
  const renamed = replace(
    admin,
    UserPatch.from({ full_name: "Ada", note: null }),
  );
  assertEquals({ ...renamed }, { ...admin, name: "Ada", note: null });
  assertEquals(renamed.greet(), "Hello, Ada");
  assertThrows(
    () => replace(admin, new UserPatch({ name: "" })),
    ValueError,
    "it has no name",
  );
  // In a plain object, undefined still means the default.
  assertEquals(replace(admin, { role: undefined }).role, "member");
});

Deno.test("replace() copies and freezes a patch's containers as the record's class does", () => {
  const patch = new UserPatch({ tags: ["a"] });
  assertEquals([replace(admin, patch).tags, patch.tags].map(Object.isFrozen), [
    true,
    false,
  ]);
});

Deno.test("a value from a record with the same check is not converted again", () => {
  for (const mode of MODES) {
    const declare = () => ({
      price: cents,
      history: is.array(is.nullable(cents)),
      limit: is.oneOf("none", cents),
    });
    const Item = loose(Structure.withFields(declare(), mode));
    class Built extends Item {
      constructor(given: object) {
        super(given);
      }
    }
    const data = { price: 120000, history: [500, null], limit: 700 };
    const expected = { price: 1200, history: [5, null], limit: 7 };
    for (const source of [Item, declare()]) {
      const patch = loose(Structure.withFields(loose(partial(source)), mode))
        .from(data);
      for (const Class of [Item, Built]) {
        const old = Class.from({ price: 1, history: [], limit: "none" });
        for (
          const record of [
            replace(old, patch),
            Class.from(patch),
            new Class(patch),
          ]
        ) {
          assertEquals({ ...record }, expected);
        }
      }
    }
    const Other = Structure.withFields({ price: is.number });
    assertEquals(replace(Item.from(data), new Other({ price: 300 })).price, 3);
  }
});

Deno.test("from() validates a record of its own class again", () => {
  const Tag = Structure.withFields({ text: z.string().min(1) }, {
    checkAssignment: false,
  });
  assertThrows(
    () => Tag.from(Object.assign(new Tag({ text: "a" }), { text: "" })),
    ValueError,
    "Too small",
  );
});

Deno.test("a patch changes only the keys that it holds, on any model", () =>
  fc.assert(
    fc.property(
      withData(2),
      fc.nat(7),
      ({ Class, data: [first, second] }, mask) => {
        const given = Object.entries(second!).filter((_, at) => mask >> at & 1);
        const Patch = loose(Structure.withFields(loose(partial(Class))));
        const record = Class.from(first), target = Class.from(second);
        const patched = replace(record, Patch.from(Object.fromEntries(given)));
        for (const name of Class._fields) {
          if (given.some(([key]) => key === name)) {
            assert(equals(patched[name], target[name]));
          } else assertStrictEquals(patched[name], record[name]);
        }
      },
    ),
    { seed: 17, numRuns: 300 },
  ));

Deno.test("partial() leaves another library's default out of the JSON Schema", () => {
  const Patch = Structure.withFields(partial({ port: z.number().default(80) }));
  assertEquals(schemaOf(Patch, "input").properties.port, { type: "number" });
});

class Geo extends Structure.withFields({ lat: is.number, lon: is.number }) {}
class Address extends Structure.withFields({
  city: is.string,
  zip: field(is.string, { default: "" }),
  geo: is.nullable(is.lazy(() => Geo)),
}, { frozen: true, check: ({ city }) => city !== "" || "it has no city" }) {}
class Shop extends Structure.withFields({
  address: Address,
  other: is.oneOf(Address, null),
}) {}
class GeoPatch extends Structure.withFields(partial(Geo)) {}
class AddressPatch extends Structure.withFields(
  partial({ ...omit(Address), geo: is.nullable(GeoPatch) }),
) {}
class ShopPatch extends Structure.withFields(
  partial({ address: AddressPatch, other: AddressPatch }),
) {}

const oslo = new Address({
  city: "Oslo",
  zip: "0150",
  geo: { lat: 1, lon: 2 },
});
const shop = new Shop({ address: oslo, other: oslo });

Deno.test("replace() applies a nested patch, at any depth", () => {
  const { address } = replace(
    shop,
    ShopPatch.from({ address: { geo: { lon: 3 } } }),
  );
  assertEquals(
    String(address),
    "Address(city='Oslo', zip='0150', geo=Geo(lat=1, lon=3))",
  );
  assertEquals(
    replace(shop, ShopPatch.from({ address: { geo: null } })).address.geo,
    null,
  );
  assertEquals(oslo.geo?.lon, 2);
  const error = assertFails(
    () => replace(shop, ShopPatch.from({ address: { city: "" } })),
    ValueError,
    "Cannot set Shop.address: it has no city",
  );
  assertEquals(error.issues[0]?.path, ["address"]);
  const Wrong = Structure.withFields({
    address: Structure.withFields({ city: is.optional(is.integer) }),
  });
  assertThrows(
    // @ts-expect-error The nested field has another type.
    () => replace(shop, Wrong.from({ address: { city: 1 } })),
    TypeError,
    "Shop.address.city",
  );
});

Deno.test("a nested record is whole data under a union, in a plain object, and where there is none to patch", () => {
  const address = AddressPatch.from({ city: "Riga", geo: null });
  assertEquals(replace(shop, new ShopPatch({ other: address })).other?.zip, "");
  assertEquals(replace(shop, loose({ address })).address.zip, "");
  const bare = replace(oslo, { geo: null });
  assertThrows(
    () => replace(bare, AddressPatch.from({ geo: { lon: 3 } })),
    TypeError,
    "Address.geo.lat",
  );
});

Deno.test("a nested patch may use an alias, and have a field that the nested class ignores", () => {
  const fields = {
    city: is.string,
    zip: field(is.string, { alias: "postcode" }),
  };
  const Form = Structure.withFields({
    postcode: is.string,
    isMain: is.optional(is.boolean),
  });
  const Patch = loose(Structure.withFields({ home: Form }));
  function moved(unknown: "ignore" | "refuse", home: object) {
    const User = Structure.withFields({
      home: Structure.withFields(fields, { unknown }),
    });
    const user = new User({ home: { city: "Oslo", zip: "0150" } });
    return { ...replace(user, Patch.from({ home })).home };
  }
  const home = { city: "Oslo", zip: "0151" };
  assertEquals(moved("refuse", { postcode: "0151" }), home);
  assertEquals(moved("ignore", { postcode: "0151", isMain: true }), home);
  assertThrows(
    () => moved("refuse", { postcode: "0151", isMain: true }),
    TypeError,
    ".home.isMain: no such field",
  );
});

Deno.test("pick(), omit() and partial() keep every option of a field", () => {
  const options: Record<keyof typeof FIELD_OPTIONS, unknown> = {
    alias: "b",
    secret: true,
    doc: "A text",
  };
  const Class = Structure.withFields({ a: field(is.string, loose(options)) });
  for (const view of [pick(Class, "a"), omit(Class), partial(Class)]) {
    const [copy] = fields(Structure.withFields(loose(view)));
    for (const [name, value] of Object.entries(options)) {
      assertEquals(loose(copy)[name], value);
    }
  }
});

Deno.test("partial() of a field that is no secret leaves a parent's secret one", () => {
  const Parent = Structure.withFields({
    a: field(is.string, { secret: true }),
  });
  const Child = Parent.withFields(
    partial({ a: field(is.string, { secret: false }) }),
  );
  assertEquals(fields(Child).map(({ secret }) => secret), [true]);
});

Deno.test("partial() keeps an option that the options object inherits", () => {
  const Class = Structure.withFields([
    field("a", is.string, loose(Object.create({ alias: "b" }))),
  ]);
  const Patch = Structure.withFields(loose(partial(loose(Class))));
  assertEquals(fields(Patch).map(({ alias }) => alias), ["b"]);
});
