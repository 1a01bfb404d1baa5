import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import {
  field,
  is,
  type StandardSchema,
  Structure,
  ValueError,
} from "../../mod.ts";
import { boxOf, loose } from "../support/helpers.ts";

Deno.test("JSON.stringify throws, naming the field, for a value that from() could not read back", () => {
  class Metres extends Structure.withFields({ n: is.number }) {}
  class Feet extends Structure.withFields({ n: is.number }) {}
  const Noted = Structure.withFields([
    field("item", is.optional(is.string), { default: "none" }),
  ]);
  const spoilt = new Date(0);
  const table: [object, string][] = [
    [
      new (boxOf(is.oneOf(Metres, Feet)))(new Feet({ n: 1 })),
      "ambiguous when it is read back",
    ],
    [
      new (boxOf(is.oneOf(is.string, is.bigint)))(1n),
      "ambiguous when it is read back",
    ],
    [
      new (boxOf(is.oneOf(is.array(is.string), is.set(is.string))))(new Set()),
      "ambiguous",
    ],
    [
      new (boxOf(is.array(is.optional(is.string))))([undefined]),
      "use is.nullable",
    ],
    [
      new (boxOf(is.dict(is.optional(is.string))))({ a: undefined }),
      "use is.nullable",
    ],
    [
      Object.assign(new Noted(), { item: undefined }),
      "would come back as its default",
    ],
    [new (boxOf(is.date))(spoilt), "its Date is invalid"],
  ];
  spoilt.setTime(NaN);
  for (const [record, why] of table) {
    assertStringIncludes(
      assertThrows(() => JSON.stringify(record), ValueError, why).message,
      ".item: ",
    );
  }
});

Deno.test("an unchecked value that is not its field's container is serialized as it is", () => {
  for (const container of [is.array, is.set, is.dict]) {
    assertEquals(uncheckedJson(container(is.bigint), "ab"), '{"item":"ab"}');
  }
  assertEquals(
    uncheckedJson(is.map(is.string, is.bigint), "ab"),
    '{"item":"ab"}',
  );
});

Deno.test("a union's only choice of that type serializes a list that has become invalid", () => {
  const check = is.oneOf(is.boolean, is.array(is.bigint));
  assertEquals(uncheckedJson(check, [1n, true]), '{"item":["1",true]}');
});

function uncheckedJson(check: StandardSchema, item: unknown) {
  const Box = boxOf(is.optional(check), { checkAssignment: false });
  return JSON.stringify(Object.assign(Box.from({}), { item }));
}

Deno.test("undefined is not written where a default or a factory would replace it", () => {
  for (const options of [{ default: 1n }, { factory: () => 1n }]) {
    const Box = Structure.withFields([
      field("item", is.optional(is.bigint), loose(options)),
    ], { checkAssignment: false });
    const box = loose(new Box(2n));
    assertEquals(JSON.stringify(box), '{"item":"2"}');
    box.item = undefined;
    assertThrows(
      () => JSON.stringify(box),
      ValueError,
      "undefined would come back as its default",
    );
  }
});
