// `replace` and `fields`.

import {
  assert,
  assertEquals,
  assertStrictEquals,
  assertThrows,
} from "@std/assert";
import {
  asDict,
  asTuple,
  field,
  fields,
  is,
  kw,
  partial,
  replace,
  type StandardSchema,
  Stock,
  Structure,
  ValueError,
} from "../../mod.ts";
import { loose } from "../support/helpers.ts";

class Box extends Structure.withFields([field("width")]) {}

Deno.test("asDict(), asTuple(), fields() and replace() throw for what is not a record", () => {
  for (const use of [asDict, asTuple, fields, (x: object) => replace(x, {})]) {
    for (const value of [{}, null, Map]) {
      assertThrows(() => use(loose(value)), TypeError, "expected a record");
    }
  }
});

Deno.test("replace() keeps the subclass, and a rejection changes nothing", () => {
  class Sub extends Stock {}
  const sub = new Sub("A", 1, 2);
  assertEquals(String(replace(sub, { price: 3 })), "Sub('A', 1, 3)");
  assertThrows(
    () => replace(sub, { name: "B", price: -1 }),
    ValueError,
    "Sub.price",
  );
  assertThrows(
    () => replace(sub, loose({ prise: 1 })),
    TypeError,
    "did you mean price?",
  );
  assertThrows(
    () => replace(sub, loose(kw({ price: 1 }))),
    TypeError,
    "expected an object",
  );
  assertEquals(String(sub), "Sub('A', 1, 2)");
});

Deno.test("fields() cannot be used to change a class", () => {
  assertStrictEquals(fields(new Box(1)), fields(Box));
  assert(Object.isFrozen(fields(Box)) && Object.isFrozen(fields(Box)[0]));
});

Deno.test("a nested patch changes a record under any wrappers, but replaces one in a union", () => {
  class Size extends Structure.withFields({
    width: is.integer,
    height: field(is.integer, { default: 0 }),
  }) {}
  const Patch = Structure.withFields({
    size: Structure.withFields(partial(Size)),
  });
  function heightAfterPatch(size: StandardSchema) {
    const old = Structure.withFields({ size }).from({
      size: { width: 1, height: 2 },
    });
    return loose(replace(old, Patch.from({ size: { width: 5 } }))).size.height;
  }
  assertEquals(heightAfterPatch(is.where(Size, () => true)), 2);
  assertEquals(heightAfterPatch(is.nullable(is.lazy(() => Size))), 2);
  assertEquals(heightAfterPatch(is.optional(is.oneOf(Size, is.string))), 0);
});

Deno.test("replace works after the class's prototype is deeply frozen", () => {
  class Point extends Structure.withFields({ x: is.number, y: is.number }) {}
  const point = new Point({ x: 1, y: 2 });
  const objects = new Set<object>([Point.prototype]);
  for (const object of objects) {
    for (const key of Reflect.ownKeys(Object.freeze(object))) {
      const { value } = Object.getOwnPropertyDescriptor(object, key)!;
      if (typeof value === "object" && value !== null) objects.add(value);
    }
  }
  const moved = replace(replace(point, { x: 3 }), { y: 4 });
  assertEquals(String(moved), "Point(x=3, y=4)");
});
