// Records behind a Proxy, in Vue's reactivity.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { z } from "zod";
import { AttributeError, equals, replace, Stock } from "../../mod.ts";
import { assertFails, boxOf, loose, needs } from "../support/helpers.ts";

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
