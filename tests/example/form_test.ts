// The reader of HTML forms that users copy, case by case.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";
import { formOf } from "../../docs/example/form.ts";
import {
  field,
  is,
  isValidationError,
  Structure,
  ValueError,
} from "../../mod.ts";
import { formWith, thrownIssuesOf } from "../support/forms.ts";
import { MODES, query } from "../support/helpers.ts";

const texts = is.array(is.string);
const commaList = is.codec(is.string, texts, {
  decode: (text) => text.split(","),
  encode: (items) => items.join(),
});

const cents = is.codec(is.string, is.integer, {
  decode: (text) => Math.round(Number(text) * 100),
  encode: (cents) => (cents / 100).toFixed(2),
});

class Address extends Structure.withFields({
  city: is.where(is.string, { minLength: 1 }),
  floor: is.optional(is.integer),
  country: field(is.string, { default: "US" }),
}) {}
class User extends Structure.withFields({
  id: is.integer,
  name: field(is.where(is.string, { minLength: 1 }), { alias: "full_name" }),
  news: field(is.boolean, { default: true }),
  ranks: is.array(is.integer),
  address: is.nullable(Address),
}, { frozen: true, unknown: "ignore" }) {}

const userForm = formOf(User, ["name", "news", "ranks"], {
  nested: { address: formOf(Address, ["city", "floor"], { skip: ["find"] }) },
  skip: ["_csrf"],
});
const ada = new User({
  id: 1,
  name: "Ada",
  ranks: [1],
  address: { city: "Oslo", floor: 3, country: "NO" },
});
const ADA = "name=Ada&news=on&ranks=1";

Deno.test("an untouched input keeps its value", () => {
  const cases = [
    [is.nullable(is.string), null, "v="],
    [is.optional(is.string), undefined, "v="],
    [is.nullable(is.string), "", "v="],
    [is.nullable(is.string), " ", "v=+"],
    [is.string, "a\nb", "v=a%0D%0Ab"],
    [is.string, "a\r\nb\rc", "v=a%0D%0Ab%0D%0Ac"],
    [is.nullable(is.boolean), null, ""],
    [is.nullable(texts), null, ""],
    [is.nullable(texts), [], "v="],
    [texts, [""], "v="],
    [is.set(is.string), new Set(["b", "a"]), "v=a&v=b"],
    [is.any(), 5, "v=5"],
    [is.oneOf(is.string, is.integer), 5, "v=5"],
    [is.oneOf(is.string, is.integer), "5", "v=5"],
    [is.set(is.oneOf(is.string, is.integer)), new Set([5, "a"]), "v=&v=a&v=5"],
    [cents, 500, "v=5.00"],
    [is.any(), "disabled", ""],
    [commaList, ["disabled"], ""],
    [field(is.string, { secret: true }), "hunter2", "v="],
  ] as const;
  for (const [entry, stored, sent] of cases) {
    assertEquals(formWith(entry).edit(stored, sent), stored, sent);
  }
});

Deno.test("a filled input is stored", () => {
  const cases = [
    [is.string, "a", "v=a%0D%0Ab", "a\nb"],
    [is.string, "a\nb", "v=ab", "ab"],
    [is.optional(is.string), undefined, "v=undefined", "undefined"],
    [is.boolean, false, "v=0&v=1", true],
    [texts, ["a", "b"], "v=b&v=a", ["b", "a"]],
    [texts, [], "v=[]", ["[]"]],
    [z.array(z.string()), [], "v=a", ["a"]],
    [z.string().trim(), "a", "v=+b+", "b"],
    [is.optional(z.string()), "a", "v=+", " "],
    [commaList, ["a"], "v=a,b", ["a", "b"]],
    [cents, 500, "v=500", 50_000],
    [field(is.string, { secret: true }), "old", "v=new", "new"],
  ] as const;
  for (const [entry, stored, sent, expected] of cases) {
    assertEquals(formWith(entry).edit(stored, sent), expected);
    assertEquals(formWith(entry).create(sent), expected);
  }
});

Deno.test("a cleared input is the first of null, undefined, no text and no items that fits, or is required; never the default", () => {
  const cases = [
    [field(is.nullable(is.number), { default: 5 }), 1, null],
    [is.optional(is.nullable(is.string)), "a", null],
    [is.optional(is.string), "a", undefined],
    [field(is.optional(is.string), { default: "x" }), "a", ""],
    [z.string().default("x"), "a", ""],
    [z.coerce.number().optional(), 1, undefined],
    [field(is.array(is.integer), { factory: () => [5] }), [1], []],
    [is.set(is.integer), [1], new Set()],
  ] as const;
  for (const [entry, stored, expected] of cases) {
    assertEquals(formWith(entry).edit(stored, "v="), expected);
    assertEquals(formWith(entry).create("v="), expected);
  }
  const required = [
    field(is.number, { default: 5 }),
    field(is.optional(is.number), { factory: () => 5 }),
    z.coerce.number(),
    z.coerce.number().default(5),
  ];
  for (const { edit, create } of required.map(formWith)) {
    for (const sent of ["v=", "v=+", "v=&v="]) {
      assertEquals(thrownIssuesOf(() => edit(1, sent)), ["v: it is required"]);
      assertEquals(thrownIssuesOf(() => create(sent)), ["v: it is required"]);
    }
  }
});

Deno.test("spaces alone are blank, unless the field takes them", () => {
  const word = is.where(is.string, { pattern: /^\w+$/ });
  assertEquals(formWith(is.nullable(word)).edit("a", "v=++"), null);
  assertEquals(formWith(is.nullable(is.number)).edit(1, "v=++"), null);
  assertEquals(formWith(is.nullable(is.string)).edit("a", "v=++"), "  ");
});

Deno.test("on a create page, a blank secret is not made by its factory, and minLength rejects it", () => {
  const options = { secret: true, factory: () => "generated" };
  assertEquals(formWith(field(is.string, options)).create("v="), "");
  const { create } = formWith(
    field(is.where(is.string, { minLength: 1 }), options),
  );
  assertEquals(thrownIssuesOf(() => create("v=")), ["v: it is required"]);
});

Deno.test("a blank input gives no default, but an unlisted field and fromRow do", () => {
  const Trip = Structure.withFields({
    country: field(is.string, { default: "US" }),
    days: field(is.integer, { default: 7 }),
  });
  const form = formOf(Trip, ["country"]), data = query("country=");
  assertEquals({ ...form.create(data) }, { country: "", days: 7 });
  assertEquals({ ...Trip.fromRow(query("country=&days=")) }, {
    country: "US",
    days: 7,
  });
});

Deno.test("under fromRow, an unticked checkbox needs a default of false", () => {
  const untickedWith = (value: boolean) =>
    Structure.withFields({ news: field(is.boolean, { default: value }) })
      .fromRow(query("")).news;
  assertEquals([untickedWith(true), untickedWith(false)], [true, false]);
});

Deno.test("a nested record that edit() makes is read as on a create page", () => {
  const Trip = Structure.withFields({
    city: is.string,
    country: field(is.string, { default: "US" }),
    isPaid: field(is.boolean, { default: true }),
    isFun: is.nullable(is.boolean),
  });
  const Plan = Structure.withFields({ trip: is.nullable(Trip) });
  const form = formOf(Plan, [], {
    nested: { trip: formOf(Trip, ["city", "country", "isPaid", "isFun"]) },
  });
  const { trip } = form.edit(
    new Plan({ trip: null }),
    query("trip.city=Riga&trip.country="),
  );
  assertEquals({ ...trip }, {
    city: "Riga",
    country: "",
    isPaid: false,
    isFun: null,
  });
});

Deno.test("a checkbox or a group that is not sent is cleared, whatever its default", () => {
  const cases = [
    [field(is.boolean, { default: true }), true, false],
    [z.boolean().default(true), true, false],
    [field(is.nullable(is.boolean), { default: true }), true, false],
    [field(is.optional(is.boolean), { default: false }), true, false],
    [z.boolean().nullable().default(true), true, false],
    [field(texts, { factory: () => ["a"] }), ["a"], []],
    [is.nullable(is.set(is.string)), ["a"], new Set()],
  ] as const;
  for (const [entry, stored, expected] of cases) {
    assertEquals(formWith(entry).edit(stored, ""), expected);
    assertEquals(formWith(entry).create(""), expected);
  }
  const some = is.where(texts, { minLength: 1 });
  const { edit, create } = formWith(field(some, { factory: () => ["a"] }));
  const issue = "v: expected a length of at least 1, received 0";
  assertEquals(thrownIssuesOf(() => edit(["a"], "")), [issue]);
  assertEquals(thrownIssuesOf(() => create("")), [issue]);
});

Deno.test("in a new record, another input that is not sent is left out", () => {
  assertEquals(formWith(field(is.integer, { default: 5 })).create(""), 5);
  assertEquals(formWith(field(is.any(), { default: 5 })).create(""), 5);
  assertEquals(formWith(is.nullable(is.integer)).create(""), null);
  assertEquals(thrownIssuesOf(() => formWith(is.integer).create("")), [
    "v: it is missing",
  ]);
});

Deno.test("a yes or no that is not answered stays unanswered in a new record", () => {
  const cases = [
    [is.nullable(is.boolean), null],
    [is.optional(is.boolean), undefined],
    [field(is.nullable(is.boolean), { default: null }), null],
    [z.boolean().nullable(), null],
    [z.boolean().optional(), undefined],
  ] as const;
  for (const [entry, expected] of cases) {
    assertEquals(formWith(entry).create(""), expected);
    assertEquals(formWith(entry).edit(true, ""), false);
  }
  assertEquals(formWith(is.boolean).create(""), false);
});

Deno.test("a blank is no item of a Set, but an array keeps it", () => {
  const two = is.where(is.set(is.string), { minLength: 2 });
  const cases = [
    [is.set(is.string), "v=&v=a", new Set(["a"])],
    [is.nullable(is.set(is.integer)), "v=&v=1&v=+", new Set([1])],
    [two, "v=&v=a&v=b", new Set(["a", "b"])],
    [texts, "v=&v=a", ["", "a"]],
    [is.array(is.nullable(is.integer)), "v=&v=1", [null, 1]],
  ] as const;
  for (const [entry, sent, expected] of cases) {
    assertEquals(formWith(entry).create(sent), expected);
  }
  assertEquals(thrownIssuesOf(() => formWith(two).create("v=&v=a")), [
    "v: expected a length of at least 2, received 1",
  ]);
  assertEquals(
    thrownIssuesOf(() => formWith(is.array(is.integer)).create("v=&v=1")),
    [
      "v: expected an integer, received ''",
    ],
  );
});

Deno.test("text that its check trims until it is invalid is an issue", () => {
  const short = z.string().min(2, "it is short").trim();
  for (const check of [short, short.toUpperCase(), z.array(short)]) {
    assertEquals(thrownIssuesOf(() => formWith(check).create("v=a+")), [
      "v: it is short",
    ]);
  }
});

Deno.test("a nested form for a secret shows no value, and blank keeps it", () => {
  const Owner = Structure.withFields({ pin: is.integer });
  const Card = Structure.withFields({
    number: is.where(is.string, { pattern: /^\d+$/ }),
    isDebit: is.boolean,
    owner: Owner,
  }, {
    check: ({ number }) =>
      number === "0000" ? "it is blocked" : number[0] === "4" || `no ${number}`,
  });
  const Payer = Structure.withFields({
    card: field(is.nullable(Card), { secret: true }),
  });
  const cardForm = formOf(Card, ["number", "isDebit"], {
    nested: { owner: formOf(Owner, ["pin"]) },
  });
  const form = formOf(Payer, [], { nested: { card: cardForm } });
  const card = Card.from({ number: "4111", isDebit: true, owner: { pin: 7 } });
  const dataOf = (number: string, pin: string) =>
    query(`card.number=${number}&card.owner.pin=${pin}`);
  const edit = (number: string, pin: string) =>
    form.edit(new Payer({ card }), dataOf(number, pin)).card;

  assertEquals(edit("", ""), card);
  assertEquals([edit("", "8")?.number, edit("", "8")?.owner.pin], ["4111", 8]);
  assertEquals(form.create(dataOf("", "")).card, null);
  for (const [number, pin] of [["5500x", "5500x"], ["5500", "1"]] as const) {
    const data = dataOf(number, pin);
    for (const submit of [() => edit(number, pin), () => form.create(data)]) {
      const text = thrownIssuesOf(submit).join();
      assert(text.startsWith("card") && !text.includes("5500"), text);
    }
  }
  assertEquals(thrownIssuesOf(() => edit("0000", "")), ["card: it is blocked"]);
  // On its own, the same form has no secrets.
  const alone = () => cardForm.edit(card, query("number=5500"));
  assertEquals(thrownIssuesOf(alone), [": no 5500"]);
});

Deno.test("an error lists 100 issues, and says that there are more", () => {
  const names = Array.from({ length: 100_000 }, (_, at) => `x${at}=`);
  const edit = () => formWith(is.string).edit("", names.join("&"));
  const error = assertThrows(edit, ValueError, "there are more issues");
  assertEquals(error.issues.length, 100);
});

Deno.test("a file input that is left empty keeps the stored file", () => {
  const Profile = Structure.withFields({ photo: is.nullable(z.file()) });
  const stored = new Profile({ photo: new File(["1"], "old.png") });
  const nameAfter = (file: File) => {
    const data = new FormData();
    data.append("photo", file);
    return formOf(Profile, ["photo"]).edit(stored, data).photo?.name;
  };
  assertEquals(nameAfter(new File([], "")), "old.png");
  assertEquals(nameAfter(new File([], "new.png")), "new.png");
});

Deno.test("a nested record keeps its other fields, and goes or is made with its inputs", () => {
  const addressAfter = (user: User, sent: string) =>
    String(userForm.edit(user, query(`${ADA}&${sent}`)).address);
  assertEquals(
    addressAfter(ada, "address.city=Oslo&address.floor=&address.find=1"),
    "Address(city='Oslo', floor=undefined, country='NO')",
  );
  // The city's input is disabled, not blank.
  assertEquals(
    addressAfter(ada, "address.floor="),
    "Address(city='Oslo', floor=undefined, country='NO')",
  );
  assertEquals(addressAfter(ada, ""), String(ada.address));
  assertEquals(addressAfter(ada, "address.city=&address.floor="), "null");

  const homeless = new User({ ...ada, address: null });
  assertEquals(addressAfter(homeless, "address.city=&address.floor="), "null");
  assertEquals(
    addressAfter(homeless, "address.city=Riga&address.floor="),
    "Address(city='Riga', floor=undefined, country='US')",
  );
  assertEquals(
    thrownIssuesOf(() =>
      addressAfter(homeless, "address.city=&address.floor=2")
    ),
    ["address.city: it is required"],
  );
});

Deno.test("a nested record whose inputs were blank already stays", () => {
  const form = formOf(User, [], {
    nested: { address: formOf(Address, ["floor"]) },
  });
  const user = new User({ ...ada, address: { city: "Oslo" } });
  assertEquals(form.edit(user, query("address.floor=")), user);
});

Deno.test("create() takes the other fields, also those of a nested record", () => {
  const data = query("name=Bo&_csrf=x&address.city=Riga");
  assertEquals(
    String(userForm.create(data, { id: 2, address: { country: "LV" } })),
    "User(id=2, name='Bo', news=false, ranks=[], address=Address(city='Riga', floor=undefined, country='LV'))",
  );
  assertEquals(userForm.create(query("name=Bo"), { id: 2 }).address, null);
});

Deno.test("one error has every issue with its input's path, also for an unlisted name or an alias", () => {
  const data = query(
    "name=&ranks=1&ranks=x&address.floor=1.5&id=2&id=3&full_name=A&address=&address.country=",
  );
  assertEquals(thrownIssuesOf(() => userForm.edit(ada, data)), [
    "name: it is required",
    "ranks: expected an integer, received 'x'",
    "address.floor: expected an integer, received '1.5'",
    "id: no such input",
    "full_name: no such input",
    "address: no such input",
    "address.country: no such input",
  ]);
  assertEquals(
    thrownIssuesOf(() => userForm.create(query("ranks=x"), { id: 2 })),
    [
      "name: it is missing",
      "ranks: expected an integer, received 'x'",
    ],
  );
});

Deno.test("an issue does not repeat a secret", () => {
  const { edit } = formWith(field(is.integer, { secret: true }));
  assertEquals(thrownIssuesOf(() => edit(1, "v=hunter2")), [
    "v: expected an integer, received ***",
  ]);
});

Deno.test("a rule's issue without a path has the name of its nested record, or none", () => {
  const Range = Structure.withFields({ low: is.number }, {
    check: ({ low }) => low < 5 || "it is too high",
  });
  const Job = Structure.withFields({ pay: Range });
  const rangeForm = formOf(Range, ["low"]);
  const jobForm = formOf(Job, [], { nested: { pay: rangeForm } });
  const job = new Job({ pay: { low: 1 } });
  assertEquals(thrownIssuesOf(() => jobForm.edit(job, query("pay.low=5"))), [
    "pay: it is too high",
  ]);
  assertEquals(thrownIssuesOf(() => rangeForm.edit(job.pay, query("low=5"))), [
    ": it is too high",
  ]);
});

Deno.test("a rule across fields sees the whole result", () => {
  for (const mode of MODES) {
    const Range = Structure.withFields({ low: is.number, high: is.number }, {
      ...mode,
      check: ({ low, high }) =>
        low <= high || { message: "it is too low", path: ["high"] },
    });
    const Job = Structure.withFields({ pay: Range }, mode);
    const form = formOf(Job, [], {
      nested: { pay: formOf(Range, ["low", "high"]) },
    });
    const job = new Job({ pay: { low: 1, high: 2 } });
    const edit = (sent: string) => form.edit(job, query(sent));
    assertEquals({ ...edit("pay.low=5&pay.high=6").pay }, { low: 5, high: 6 });
    assertEquals(thrownIssuesOf(() => edit("pay.low=5&pay.high=2")), [
      "pay.high: it is too low",
    ]);
    assertEquals({ ...job.pay }, { low: 1, high: 2 });
  }
});

Deno.test("a check that would convert twice is the program's fault, not an issue", () => {
  const transforms = [
    z.coerce.number().transform((cents) => cents / 100),
    z.string().transform(Number),
  ];
  for (const { edit, create } of transforms.map(formWith)) {
    for (const submit of [() => edit("500", "v=6"), () => create("v=5")]) {
      const message = "The check of v would convert a value twice";
      assert(!isValidationError(assertThrows(submit, TypeError, message)));
    }
  }
  assertThrows(
    () => formWith(z.stringbool()).create("v=on"),
    TypeError,
    "twice",
  );
  assertEquals(formWith(transforms[0]).edit("500", "v=5"), 5);
  const marked = z.string().max(1).transform((text) => `${text}!`);
  assertThrows(() => formWith(marked).create("v=a"), TypeError, "twice");
  // A field that is not in the form may have one.
  const Item = Structure.withFields({ name: is.string, price: transforms[0]! });
  const item = new Item({ name: "a", price: "500" });
  assertEquals(formOf(Item, ["name"]).edit(item, query("name=b")).price, 5);
});

Deno.test("the compiler knows a form's names and its result", () => {
  assertType<IsExact<ReturnType<typeof userForm.edit>, User>>(true);
  // @ts-expect-error: a misspelt name
  assertThrows(() => formOf(User, ["nmae"]), TypeError, "nmae");
  const nested = { adress: formOf(Address, ["city"]) };
  // @ts-expect-error: a misspelt name
  assertThrows(() => formOf(User, [], { nested }), TypeError, "adress");
  // @ts-expect-error: the form has no input for the id
  assertEquals(thrownIssuesOf(() => userForm.create(query(ADA))), [
    "id: it is missing",
  ]);
});
