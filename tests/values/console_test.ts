// Records in Deno's console and in Node's, whose `util.inspect` Deno also has.

import { assert, assertEquals, assertThrows } from "@std/assert";
import * as fc from "fast-check";
import { Buffer } from "node:buffer";
import { inspect } from "node:util";
import { field, repr, Stock, Structure } from "../../mod.ts";
import { loose, nest } from "../support/helpers.ts";
import { withData } from "../support/models.ts";

class Box extends Structure.withFields([field("item")]) {}

const CONSOLES = { Deno: Deno.inspect, Node: inspect as typeof Deno.inspect };

for (const [host, show] of Object.entries(CONSOLES)) {
  Deno.test(`${host}: the console and repr() agree on small values`, () =>
    fc.assert(
      fc.property(withData(1), ({ Class, data }) => {
        const record = Class.from(data[0]), text = repr(record);
        assertEquals(
          show(record, { depth: Infinity, breakLength: Infinity }),
          text,
        );
        if (text.length < 72) assertEquals(show(record, { depth: 20 }), text);
      }),
      { seed: 10, numRuns: 200 },
    ));

  Deno.test(`${host}: a large record is cut as any object is`, () => {
    const items = [
      Buffer.alloc(1e6),
      new Float64Array(1e6),
      Array(1e6).fill("x"),
      new Set(Array(1e4).keys()),
      "x".repeat(1e6),
      nest<unknown>(1500, 0, (inner) => new Box(inner)),
      nest<unknown>(30, 0, (inner) => [inner, inner]),
    ];
    for (const item of items) {
      const ours = show(new Box(item)).length, plain = show({ item }).length;
      assert(ours < 2 * plain + 50, `${ours} characters, against ${plain}`);
    }
    assertEquals(show([new Box([[1]])], { depth: 1 }), "[ Box([Array]) ]");
  });

  Deno.test(`${host}: a long record is wrapped, and values are coloured`, () => {
    assertEquals(
      show(new Box([new Stock("A".repeat(20), 1, 2)]), { breakLength: 40 })
        .split("\n"),
      [
        "Box(",
        "  [Stock('AAAAAAAAAAAAAAAAAAAA', 1, 2)]",
        ")",
      ],
    );
    assertEquals(
      show(new Box(1), { colors: true }),
      `Box(${show(1, { colors: true })})`,
    );
  });

  Deno.test(`${host}: printing never throws`, () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const fail = () => {
      throw new Error("no");
    };
    const items = [
      Object.defineProperty({}, "a", { enumerable: true, get: fail }),
      { [Symbol.for("nodejs.util.inspect.custom")]: fail },
      Object.create(Map.prototype),
      proxy,
    ];
    for (const item of items) assert(show(new Box(item)).startsWith("Box("));
    assert(show(Object.create(Stock.prototype)).length > 0);
  });
}

Deno.test("a value's own inspect hook speaks in repr(), in the console and in errors", () => {
  for (const hook of ["nodejs.util.inspect.custom", "Deno.customInspect"]) {
    class Secret {
      value = "hunter2";
      [Symbol.for(hook)]() {
        return "***";
      }
    }
    for (const show of [repr, ...Object.values(CONSOLES)]) {
      assertEquals(show(new Box(new Secret())), "Box(***)");
    }
    assertThrows(
      () => new Stock(loose(new Secret()), 1, 2),
      TypeError,
      "received ***",
    );
  }
});
