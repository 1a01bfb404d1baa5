import { assertStringIncludes, assertThrows } from "@std/assert";
import { field, is, Structure, ValueError } from "../../mod.ts";
import { boxOf } from "../support/helpers.ts";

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
