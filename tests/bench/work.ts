// What is measured: for each kind of work, its subjects. The first is the one
// that the others are divided by. Each imports only what it uses.

import { loose } from "../support/loose.ts";
import { Plain, plainClass, WithAccessors } from "./by_hand.ts";
import {
  firstTimeOf,
  importTimeOf,
  memoryOf,
  type Round,
  SIZE,
  timeOf,
} from "./rounds.ts";

type Subjects = Record<string, () => Promise<Round>>;
type Data = { name: string; shares: number; price: number };
type Make = (name: string, shares: number, price: number) => Data;

const DATA = Array.from({ length: SIZE }, (_, i) => ({
  name: `S${i}`,
  shares: i,
  price: i + 0.25,
}));

const mod = () => import("../../mod.ts");
const records = () => import("./records.ts");

/** Every way to make a record of three fields. */
const MAKERS = {
  "by hand": () => (name, shares, price) => new Plain(name, shares, price),
  "by hand, with accessors": () => (name, shares, price) =>
    new WithAccessors(name, shares, price),
  "no checks": () => byPosition("Unchecked"),
  "checked once": () => byPosition("Once"),
  "frozen": () => byPosition("Frozen"),
  "checked on assignment": () => byPosition("Guarded"),
  async "dataclass"() {
    class Stock extends (await import("dataclass")).Data {
      name = "";
      shares = 0;
      price = 0;
    }
    return (name, shares, price) => Stock.create({ name, shares, price });
  },
  async "Effect Data.Class"() {
    class Stock extends (await import("effect")).Data.Class<Data> {}
    return (name, shares, price) => new Stock({ name, shares, price });
  },
  async "Effect Schema.Class"() {
    const { Schema } = await import("effect");
    class Stock extends Schema.Class<Stock>("Stock")({
      name: Schema.String,
      shares: Schema.Natural,
      price: Schema.Finite.check(Schema.isGreaterThanOrEqualTo(0)),
    }) {}
    return (name, shares, price) => new Stock({ name, shares, price });
  },
  async "Immutable Record"() {
    const { Record } = await import("immutable");
    const Stock = Record({ name: "", shares: 0, price: 0 });
    return (name, shares, price) => Stock({ name, shares, price });
  },
} satisfies Record<string, () => Make | Promise<Make>>;

async function byPosition(
  mode: "Unchecked" | "Once" | "Frozen" | "Guarded",
): Promise<Make> {
  const Stock = (await records())[mode];
  return (name, shares, price) => new Stock(name, shares, price);
}

/** The same work for some of the makers. */
function across(
  names: (keyof typeof MAKERS)[],
  work: (make: (at: number) => Data) => Round,
): Subjects {
  return Object.fromEntries(names.map((name) => [name, async () => {
    const make: Make = await MAKERS[name]();
    return work((at) => make(DATA[at]!.name, at, at + 0.25));
  }]));
}

/** A record for each input. */
function all<T>(make: (at: number) => T) {
  return DATA.map((_, at) => make(at));
}

function creating(count: number): Subjects {
  const names = Array.from({ length: count }, (_, at) => `f${at}`);
  const time = (Class: unknown) =>
    timeOf(
      new Function("C", `return (i) => new C(${names.map(() => "i")})`)(Class),
    );
  async function ours(isChecked: boolean) {
    await records();
    const { field, is, Structure } = await mod();
    const check = isChecked ? is.integer : undefined;
    const fields = names.map((name) => field(name, check));
    return time(Structure.withFields(fields, { checkAssignment: false }));
  }
  return {
    "by hand": () => Promise.resolve(time(plainClass(names))),
    "no checks": () => ours(false),
    "checked once": () => ours(true),
  };
}

/** Reading the parameters of functions that have at least `length` characters. */
function reading(length: number): Subjects {
  async function time(read: (fn: () => void) => unknown) {
    const { freshFunctions } = await import("./functions.ts");
    return firstTimeOf(() => freshFunctions(length), read);
  }
  return {
    "fn-args": async () => time((await import("fn-args")).default),
    async "signature"() {
      const { signature } = await mod();
      return time((fn) => signature(fn).parameters);
    },
    async "acorn"() {
      const { parseExpressionAt } = await import("acorn");
      const standsAlone = /^(async\s*)?(function\b|class\b|\(|[\w$]+\s*=>)/;
      return time((fn) => {
        const text = standsAlone.test(`${fn}`) ? `${fn}` : `{${fn}}`;
        return parseExpressionAt(text, 0, { ecmaVersion: "latest" });
      });
    },
  };
}

/** `getCode` reads a function to its end. */
async function scanning(copies: number) {
  const { getCode } = await mod();
  const fn = loose(new Function(`{ ${creating} ${reading} }`.repeat(copies)));
  return timeOf(() => getCode(fn));
}

const PEERS = [
  "dataclass",
  "Effect Data.Class",
  "Effect Schema.Class",
  "Immutable Record",
] as const;

export const WORK: Record<string, Subjects> = {
  "create": across(["by hand", "no checks", "checked once", ...PEERS], timeOf),
  "create frozen": across(["dataclass", "frozen"], timeOf),
  "create with accessors": across(
    ["by hand, with accessors", "checked on assignment"],
    timeOf,
  ),
  "read": across(
    ["by hand", "no checks", "frozen", "checked on assignment", ...PEERS],
    (make) => {
      const stocks = all(make);
      return timeOf(() => {
        let sum = 0;
        for (let at = 0; at < SIZE; at++) sum += stocks[at]!.shares;
        return sum;
      }, SIZE);
    },
  ),
  "assign": across(
    ["by hand", "no checks", "checked on assignment"],
    (make) => {
      const stocks = all(make);
      return timeOf((shares) => {
        for (let at = 0; at < SIZE; at++) stocks[at]!.shares = shares;
      }, SIZE);
    },
  ),
  "memory": across(
    ["by hand", "no checks", "checked once", "checked on assignment", ...PEERS],
    memoryOf,
  ),
  "from": {
    async "Zod"() {
      const { z } = await import("zod");
      const Stock = z.object({
        name: z.string(),
        shares: z.int().nonnegative(),
        price: z.number().nonnegative(),
      });
      return timeOf((at) => Stock.parse(DATA[at]));
    },
    async "checked once"() {
      const { Once } = await records();
      return timeOf((at) => Once.from(DATA[at]));
    },
    async "ArkType"() {
      const Stock = (await import("arktype")).type({
        name: "string",
        shares: "number.integer >= 0",
        price: "number >= 0",
      });
      return timeOf((at) => Stock(DATA[at]));
    },
  },
  "create by keyword": {
    ...across(["by hand"], timeOf),
    async "checked once"() {
      const [{ kw }, { Once }] = [await mod(), await records()];
      return timeOf((at) => {
        const { name, shares, price } = DATA[at]!;
        return new Once(kw({ price, name, shares }));
      });
    },
  },
  "equals": {
    ...across(["by hand"], (make) => {
      const [ours, theirs] = [all(make), all(make)];
      return timeOf((at) => {
        const a = ours[at]!, b = theirs[at]!;
        return a.name === b.name && a.shares === b.shares &&
          a.price === b.price;
      });
    }),
    ...across(["dataclass"], (make) => {
      const [ours, theirs] = [all(make), all(make)];
      return timeOf((at) => loose(ours[at]).equals(theirs[at]));
    }),
    async "checked once"() {
      const [{ equals }, { Once }] = [await mod(), await records()];
      const make = (at: number) => Once.from(DATA[at]);
      const [ours, theirs] = [all(make), all(make)];
      return timeOf((at) => equals(ours[at], theirs[at]));
    },
  },
  "replace": {
    ...across(["dataclass"], (make) => {
      const stocks = all(make);
      return timeOf((at) => loose(stocks[at]).copy({ shares: at }));
    }),
    async "frozen"() {
      const [{ replace }, { Frozen }] = [await mod(), await records()];
      const stocks = all((at) => Frozen.from(DATA[at]));
      return timeOf((at) => replace(stocks[at]!, { shares: at }));
    },
  },
  "create with 30 fields": creating(30),
  "create with 300 fields": creating(300),
  "define a class and make one record": {
    async "Zod"() {
      const { z } = await import("zod");
      return timeOf((at) =>
        z.object({ name: z.string(), shares: z.int(), price: z.number() })
          .parse(DATA[at])
      );
    },
    async "checked on assignment"() {
      const { field, is, Structure } = await mod();
      return timeOf((at) => {
        class Stock extends Structure.withFields([
          field("name", is.string),
          field("shares", is.integer),
          field("price", is.number),
        ]) {}
        return Stock.from(DATA[at]);
      });
    },
  },
  "first signature": reading(0),
  "first signature, 1,000 characters or more": reading(1000),
  "cached call": {
    async "by position"() {
      const { call } = await mod();
      return timeOf((at) => call(Plain, "S", at, 0.5));
    },
    async "by keyword"() {
      const { call, kw } = await mod();
      return timeOf((at) => call(Plain, "S", kw({ price: 0.5, shares: at })));
    },
  },
  "scan source": {
    "100 copies": () => scanning(100),
    "1,000 copies": () => scanning(1000),
  },
  "import": Object.fromEntries(
    ["zod", "./mod.ts", "./inspect.ts", "arktype", "effect"].map((
      name,
    ) => [name, () => Promise.resolve(importTimeOf(name))]),
  ),
};
