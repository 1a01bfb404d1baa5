// Making and using records of three fields, beside other ways to have a class.

import { strictEqual } from "node:assert";
import { loose } from "../support/loose.ts";
import { Plain, plainClass, WithAccessors } from "./hand_written.ts";
import { STOCKS as DATA } from "./inputs.ts";
import {
  memoryOf,
  type Round,
  SIZE,
  type Subjects,
  timeOf,
} from "./measure.ts";

type Data = { name: string; shares: number; price: number };
type Make = (name: string, shares: number, price: number) => Data;

const mod = () => import("../../mod.ts");
const records = () => import("./stock_classes.ts");

/** Every way to make a record of three fields. */
const MAKERS = {
  "hand-written": () => (name, shares, price) => new Plain(name, shares, price),
  "hand-written, with accessors": () => (name, shares, price) =>
    new WithAccessors(name, shares, price),
  "no checks": () => byPosition("Unchecked"),
  "checkAssignment: false": () => byPosition("Once"),
  "frozen": () => byPosition("Frozen"),
  "default mode": () => byPosition("Guarded"),
  "with _init": () => byPosition("WithInit"),
  async "by name"() {
    const { ByName } = await records();
    return (name, shares, price) => new ByName({ name, shares, price });
  },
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
  mode: "Unchecked" | "Once" | "Frozen" | "Guarded" | "WithInit",
): Promise<Make> {
  const Stock = (await records())[mode];
  return (name, shares, price) => new Stock(name, shares, price);
}

/** The same work for some of the makers. */
function across(
  names: (keyof typeof MAKERS)[],
  work: (make: (at: number) => Data) => Round | Promise<Round>,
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

/** The time to sort shuffled records, for each of them. */
function sorting(
  make: (at: number) => Data,
  compare: (a: Data, b: Data) => number,
) {
  const stocks = all((at) => make(at * 389 % SIZE));
  return timeOf(() => stocks.toSorted(compare)[0], SIZE);
}

/** Each look-up makes its key afresh, as a program would. */
function lookingUp(find: (at: number) => unknown) {
  strictEqual(find(7), 7);
  return timeOf(find);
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
    "hand-written": () => time(plainClass(names)),
    "no checks": () => ours(false),
    "checkAssignment: false": () => ours(true),
  };
}

const PEERS = [
  "dataclass",
  "Effect Data.Class",
  "Effect Schema.Class",
  "Immutable Record",
] as const;

export const RECORDS: Record<string, Subjects> = {
  "create": across([
    "hand-written",
    "no checks",
    "checkAssignment: false",
    "frozen",
    "default mode",
    "by name",
    "with _init",
    ...PEERS,
  ], timeOf),
  "create frozen": across(["dataclass", "frozen"], timeOf),
  "create with accessors": across(
    ["hand-written, with accessors", "default mode"],
    timeOf,
  ),
  "read a field": across(
    ["hand-written", "no checks", "frozen", "default mode", ...PEERS],
    (make) => {
      const stocks = all(make);
      return timeOf(() => {
        let sum = 0;
        for (let at = 0; at < SIZE; at++) sum += stocks[at]!.shares;
        return sum;
      }, SIZE);
    },
  ),
  "assign a field": across(
    ["hand-written", "no checks", "default mode"],
    (make) => {
      const stocks = all(make);
      return timeOf((shares) => {
        for (let at = 0; at < SIZE; at++) stocks[at]!.shares = shares;
      }, SIZE);
    },
  ),
  "memory": across(
    [
      "hand-written",
      "no checks",
      "checkAssignment: false",
      "default mode",
      ...PEERS,
    ],
    memoryOf,
  ),
  "create by keyword": {
    ...across(["hand-written"], timeOf),
    async "checkAssignment: false"() {
      const [{ kw }, { Once }] = [await mod(), await records()];
      return timeOf((at) => {
        const { name, shares, price } = DATA[at]!;
        return new Once(kw({ price, name, shares }));
      });
    },
  },
  "equals": {
    ...across(["hand-written"], (make) => {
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
    async "checkAssignment: false"() {
      const [{ equals }, { Once }] = [await mod(), await records()];
      const make = (at: number) => Once.from(DATA[at]);
      const [ours, theirs] = [all(make), all(make)];
      return timeOf((at) => equals(ours[at], theirs[at]));
    },
  },
  "compare": {
    ...across(
      ["hand-written"],
      (make) =>
        sorting(
          make,
          (a, b) =>
            (a.name < b.name ? -1 : a.name > b.name ? 1 : 0) ||
            a.shares - b.shares || a.price - b.price,
        ),
    ),
    async "checkAssignment: false"() {
      const [{ compare }, { Once }] = [await mod(), await records()];
      return sorting((at) => Once.from(DATA[at]), compare);
    },
  },
  "look up by value": {
    ...across(["Immutable Record"], async (make) => {
      const { Map } = await import("immutable");
      const map = Map(all((at) => [make(at), at] as const));
      return lookingUp((at) => map.get(make(at)));
    }),
    ...across(["Effect Data.Class"], async (make) => {
      const { HashMap } = await import("effect");
      const map = HashMap.fromIterable(all((at) => [make(at), at] as const));
      return lookingUp((at) => HashMap.getUnsafe(map, make(at)));
    }),
    ...across(["frozen"], async (make) => {
      const { intern } = await mod();
      const map = new Map(all((at) => [intern(make(at)), at]));
      return lookingUp((at) => map.get(intern(make(at))));
    }),
  },
  "JSON.stringify of 100": across(
    ["hand-written", "checkAssignment: false"],
    (make) => {
      const stocks = all(make).slice(0, 100);
      return timeOf(() => JSON.stringify(stocks).length);
    },
  ),
  "replace": {
    async "spread of the record"() {
      const { Once } = await records();
      const stocks = all((at) => Once.from(DATA[at]));
      return timeOf((at) => ({ ...stocks[at], shares: at }));
    },
    "spread of parsed JSON": () =>
      timeOf((at) => ({ ...DATA[at], shares: at })),
    async "checkAssignment: false"() {
      const [{ replace }, { Once }] = [await mod(), await records()];
      const stocks = all((at) => Once.from(DATA[at]));
      return timeOf((at) => replace(stocks[at]!, { shares: at }));
    },
  },
  "replace frozen": {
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
    async "default mode"() {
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
};
