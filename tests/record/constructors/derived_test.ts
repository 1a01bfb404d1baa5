// A field that the constructor derives, as docs/constructors.md describes it.

import { assertEquals } from "@std/assert";
import { asJson, field, is, replace, Structure } from "../../../mod.ts";
import { examplesOf } from "../../support/examples.ts";
import { needs } from "../../support/helpers.ts";

const classes = (edit?: (code: string) => string) =>
  examplesOf("constructors.md")(
    "A derived field",
    "Wrong, ByGetter, ByPattern",
    edit,
  );

Deno.test(
  "a derived field that the constructor does not name is reset, or left stale",
  needs("read"),
  async () => {
    const { Wrong } = await classes();
    assertEquals(Wrong.fromRow({ name: "a" }).path, "");
    assertEquals(replace(new Wrong({ name: "a" }), { name: "b" }).path, "/a");
  },
);

Deno.test(
  "a getter and a named field both follow replace, and only the field is in JSON",
  needs("read"),
  async () => {
    const { ByGetter, ByPattern } = await classes();
    const pages = [ByGetter, ByPattern]
      .map((Page) => replace(Page.fromRow({ name: "a" }), { name: "b" }));
    assertEquals(pages.map(({ path }) => path), ["/b", "/b"]);
    assertEquals(asJson(pages), [{ name: "b" }, { name: "b", path: "/b" }]);
  },
);

Deno.test(
  "the three classes do the same if they are not frozen",
  needs("read"),
  async () => {
    const thawed = await classes((code) =>
      code.replace(", { frozen: true }", "")
    );
    const paths = [thawed.Wrong, thawed.ByGetter, thawed.ByPattern].map((
      Page,
    ) => replace(new Page({ name: "a" }), { name: "b" }).path);
    assertEquals(paths, ["/a", "/b", "/b"]);
  },
);

Deno.test("from undoes a default that is spread into super, but not one from withFields", () => {
  const tries = (count: number) => ({
    tries: field(is.integer, { default: count }),
  });
  const Job = Structure.withFields(tries(3));
  class Spread extends Job {
    constructor(data: { tries?: number }) {
      super({ tries: 5, ...data });
    }
  }
  class Declared extends Job.withFields(tries(5)) {}
  assertEquals([new Spread({}).tries, Spread.from({}).tries], [5, 3]);
  assertEquals([new Declared({}).tries, Declared.from({}).tries], [5, 5]);
});
