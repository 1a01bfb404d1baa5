// Classes whose fields have a type parameter as their type.

import { assertEquals, assertThrows } from "@std/assert";
import { assertType, type IsExact } from "@std/testing/types";
import { z } from "zod";
import {
  field,
  is,
  namedtuple,
  replace,
  type StandardSchema,
  Structure,
} from "../../../mod.ts";

const ONCE = { checkAssignment: false } as const;
const FROZEN = { frozen: true } as const;

function byPosition<T>(check: StandardSchema<T, T>, value: T) {
  class Checked
    extends Structure.withFields([field("v", is.any<T>()), field("w", check)]) {
    swap(v: T): T {
      this.v = v;
      this.w = v;
      return this.w;
    }
  }
  class Once extends Structure.withFields([field("v", check)], ONCE) {
    swap(v: T): T {
      this.v = v;
      return this.v;
    }
  }
  class Frozen extends Structure.withFields([field("v", check)], FROZEN) {
    swap(v: T): T {
      return replace(this as Frozen, { v }).v;
    }
  }
  return [new Checked(value, value), new Once(value), new Frozen(value)];
}

function byName<T>(check: StandardSchema<T, T>, v: T) {
  class Checked extends Structure.withFields({ v: is.any<T>(), w: check }) {
    swap(v: T): T {
      this.v = v;
      this.w = v;
      return this.w;
    }
  }
  class Once
    extends Structure.withFields({ v: field(check, { doc: "" }) }, ONCE) {
    swap(v: T): T {
      this.v = v;
      return this.v;
    }
  }
  class Frozen extends Structure.withFields({ v: check }, FROZEN) {
    swap(v: T): T {
      return replace(this as Frozen, { v }).v;
    }
  }
  return [new Checked({ v, w: v }), new Once({ v }), new Frozen({ v })];
}

Deno.test("a field's type may be a type parameter, in every mode, by position and by name", () => {
  for (const box of [...byPosition(is.number, 1), ...byName(is.number, 1)]) {
    assertType<IsExact<typeof box.v, number>>(true);
    assertEquals(box.swap(2), 2);
  }
});

Deno.test("a generic field may stand in containers, with a default, and in a subclass", () => {
  function pageOf<T>(item: StandardSchema<T, T>, first: T) {
    class Page extends Structure.withFields({
      items: is.array(item),
      next: is.optional(item),
      top: field(item, { factory: () => first }),
    }) {}
    class Numbered extends Page.withFields({ n: is.integer }) {
      all(): (T | undefined)[] {
        this.items = [...this.items, this.top];
        return [...this.items, this.next];
      }
    }
    return new Numbered({ items: [first], n: 1 });
  }
  assertEquals(pageOf(is.string, "a").all(), ["a", "a", undefined]);
});

Deno.test("a generic field's check may convert, or be a type parameter itself", () => {
  function converting<I, O>(check: StandardSchema<I, O>, input: I): O[] {
    class Listed extends Structure.withFields([field("v", check)]) {}
    class Named extends Structure.withFields({ v: check }) {}
    const Tuple = namedtuple("Tuple", [field("v", check)]);
    return [new Listed(input).v, new Named({ v: input }).v, new Tuple(input).v];
  }
  function anySchema<S extends StandardSchema>(check: S) {
    class Listed extends Structure.withFields([field("v", check)]) {}
    class Named extends Structure.withFields({ v: check }) {}
    return { Listed, Named };
  }
  assertEquals(converting(z.string().transform(Number), "1"), [1, 1, 1]);
  const { Listed, Named } = anySchema(z.string());
  const texts: string[] = [new Listed("a").v, new Named({ v: "b" }).v];
  assertEquals(texts, ["a", "b"]);
});

Deno.test("a field is assignable where its check takes some values of its own type", () => {
  const lower = z.enum(["a", "b"]).transform((s) => s.toLowerCase());
  const record = new (Structure.withFields([field("s", lower)]))("a");
  record.s = "b";
  assertEquals(record.s, "b");
});

Deno.test("fields with the same value type are interchangeable, whatever their checks", () => {
  let entry = field("x", is.number);
  entry = field("x", z.number());
  assertEquals(entry.name, "x");
});

Deno.test("the annotations that the upgrade notes give compile", () => {
  const other: StandardSchema<string> = z.string().trim();
  let check: StandardSchema<string> = is.string;
  check = other;
  class Own extends Structure {
    static override _fields = ["a"];
    static override get "~standard"() {
      return { ...super["~standard"], vendor: "own" };
    }
  }
  assertEquals([check, Own].map((x) => x["~standard"].vendor), ["zod", "own"]);
});

Deno.test("a class from a generic function needs no argument if every field may be left out", () => {
  const boxOf = <T>(v: StandardSchema<T, T>) => Structure.withFields({ v });
  function optionalOf<S extends StandardSchema>(check: S) {
    return class extends Structure.withFields({ v: is.optional(check) }) {};
  }
  const Optional = boxOf(is.optional(is.string)), Required = boxOf(is.string);
  assertEquals([new Optional().v, new (optionalOf(is.string))().v], [
    undefined,
    undefined,
  ]);
  // @ts-expect-error Its field is required.
  assertThrows(() => new Required(), TypeError, "it is missing");
});
