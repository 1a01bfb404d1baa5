// Records behind a Proxy, in Vue's reactivity.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as v from "valibot";
import { z } from "zod";
import {
  AttributeError,
  equals,
  is,
  replace,
  type StandardSchema,
  Stock,
} from "../../mod.ts";
import {
  assertFails,
  boxOf,
  issuesOf,
  loose,
  needs,
} from "../support/helpers.ts";

// Loading Vue reads NODE_ENV.
const vue = () => import("@vue/reactivity");

Deno.test(
  "a record that is checked once is reactive",
  needs("env"),
  async () => {
    const { computed, ref } = await vue();
    class Lot extends Stock.withFields([], { checkAssignment: false }) {}
    const lots = ref([new Lot("A", 10, 2)]),
      cost = computed(() => lots.value[0]!.cost);
    assertEquals(cost.value, 20);
    const lot = lots.value[0]!;
    lot.sell(5);
    assertEquals([cost.value, `${lot}`, JSON.stringify(lot)], [
      10,
      "Lot('A', 5, 2)",
      '{"name":"A","shares":5,"price":2}',
    ]);
    assert(
      equals(replace(lot, { shares: 1 }), new Lot("A", 1, 2)) &&
        equals(lot, new Lot("A", 5, 2)),
    );
    assertThrows(() => loose(lot).share = 1, AttributeError);
  },
);

Deno.test(
  "a frozen record is reactive when it is replaced",
  needs("env"),
  async () => {
    const { computed, ref } = await vue();
    class Lot extends Stock.withFields([], { frozen: true }) {}
    const lot = ref(new Lot("A", 10, 2)), cost = computed(() => lot.value.cost);
    assertEquals(cost.value, 20);
    lot.value = replace(lot.value, { shares: 5 });
    assertEquals(cost.value, 10);
  },
);

Deno.test(
  "a record that is checked on assignment names the modes that work there",
  needs("env"),
  async () => {
    const { ref } = await vue();
    const stock = new Stock("A", 1, 2);
    for (const proxy of [ref([stock]).value[0]!, new Proxy(stock, {})]) {
      for (const use of [() => proxy.cost, () => proxy.shares = 2]) {
        assertFails(
          use,
          TypeError,
          "Cannot use Stock behind a Proxy, as in a reactive store: it checks assignments; " +
            "declare it with { frozen: true } or { checkAssignment: false }",
        );
      }
    }
    assertEquals(stock.shares, 1);
  },
);

Deno.test(
  "a converted value is known behind two of Vue's Proxies",
  needs("env"),
  async () => {
    const { reactive, readonly } = await vue();
    const Box = boxOf(z.string().transform((text) => ({ text })), {
      checkAssignment: false,
    });
    assertEquals(Box.from(readonly(reactive(new Box("a")))).item, {
      text: "a",
    });
  },
);

Deno.test("only one of Vue's Proxies is unwrapped, not an object that looks like one", () => {
  const values = [
    { __v_raw: {} },
    new Proxy({}, { get: (_, key) => key === "__v_raw" ? [] : undefined }),
  ];
  for (const value of values) {
    const Box = boxOf(z.string().transform(() => value));
    assert(Box.from(new Box("a")).item === value);
  }
});

const zodPart = z.object({ n: z.int().min(1), k: z.string().default("x") });
const valibotPart = v.object({
  n: v.pipe(v.number(), v.minValue(1)),
  k: v.optional(v.string(), "x"),
});

/** Where a part may be: its check, the input, and the way from the field to the part. */
const PLACES = {
  "a Zod object": [zodPart, { n: 1 }, "item"],
  "a Valibot object": [valibotPart, { n: 1 }, "item"],
  "a nested object": [
    z.object({ a: z.object({ b: zodPart }) }),
    { a: { b: { n: 1 } } },
    "item.a.b",
  ],
  "z.array": [z.array(zodPart), [{ n: 1 }, { n: 1 }], "item.1"],
  "v.array": [v.array(valibotPart), [{ n: 1 }, { n: 1 }], "item.1"],
  "z.set": [z.set(zodPart), new Set([{ n: 1 }]), "item.0"],
  "v.set": [v.set(valibotPart), new Set([{ n: 1 }]), "item.0"],
  "z.map": [z.map(z.int(), zodPart), new Map([[7, { n: 1 }]]), "item.0"],
  "is.array": [is.array(zodPart), [{ n: 1 }], "item.0"],
  "is.set": [is.set(valibotPart), [{ n: 1 }], "item.0"],
  "is.dict": [is.dict(zodPart), { a: { n: 1 } }, "item.a"],
  "a union": [is.oneOf(is.string, zodPart), { n: 1 }, "item"],
} as const;

/** A reactive draft, and the number of its issues as another class, kept up to date. */
async function liveDraft(check: StandardSchema, input: unknown) {
  const { computed, reactive } = await vue();
  const Draft = boxOf(check, { checkAssignment: false }), Saved = boxOf(check);
  const draft = loose(reactive(new Draft(input)));
  return { draft, count: computed(() => issuesOf(Saved, draft).length) };
}

for (const [place, [check, input, path]] of Object.entries(PLACES)) {
  Deno.test(
    `live validation follows an edit to a tidied object in ${place}`,
    needs("env"),
    async () => {
      const { draft, count } = await liveDraft(check, input);
      const part = path.split(".").reduce(
        (outer, key) => (outer.values ? [...outer.values()] : outer)[key],
        draft,
      );
      const counts = [1, 0, 1, 2, 0].map((n) => (part.n = n, count.value));
      assertEquals(counts, [0, 1, 0, 0, 1]);
    },
  );
}

Deno.test(
  "live validation follows an item or a key that is added or removed",
  needs("env"),
  async () => {
    const word = z.string().trim().min(1);
    const { draft: { item }, count } = await liveDraft(
      z.strictObject({ list: z.array(word), set: z.set(word) }),
      { list: [" a"], set: new Set([" a"]) },
    );
    const counts = [
      () => {},
      () => item.list.push(""),
      () => item.list.pop(),
      () => item.set.add(""),
      () => item.set.delete(""),
      () => item.extra = 1,
      () => delete item.extra,
    ].map((edit) => (edit(), count.value));
    assertEquals(counts, [0, 1, 0, 1, 0, 1, 0]);
  },
);

Deno.test(
  "an instance in a default is no edit behind Vue's Proxy, but another one is",
  needs("env"),
  async () => {
    class Owner {}
    const nobody = { owner: new Owner() };
    // The default is invalid, so it passes only while the schema does not run again.
    const check = z.object({ owner: z.instanceof(Owner) }).refine(() => false)
      .default(() => ({ ...nobody }));
    const { draft: { item }, count } = await liveDraft(check, undefined);
    const counts = [nobody.owner, new Owner(), nobody.owner]
      .map((owner) => (item.owner = owner, count.value));
    assertEquals(counts, [0, 1, 0]);
  },
);
