import { assertEquals, assertThrows } from "@std/assert";
import { is, Stock, Structure } from "../../../mod.ts";
import { boxOf, loose, schemaOf } from "../../support/helpers.ts";

Deno.test("is.lazy finds its check on first use, and says if there is none", () => {
  const Box = boxOf(is.lazy(() => loose(undefined)));
  assertThrows(
    () => new Box(1),
    TypeError,
    "Cannot use is.lazy: expected a Standard Schema",
  );
  assertThrows(
    () => is.lazy(loose(Stock)),
    TypeError,
    "a function that returns a check",
  );
});

Deno.test("the JSON Schema of is.lazy(() => Class) is the class's own", () => {
  class Tree extends Structure.withFields({
    children: is.array(is.lazy<Tree>(() => Tree)),
  }) {}
  const once = is.lazy(() => Tree);
  for (const schema of [once, is.lazy(() => once)]) {
    assertEquals(schemaOf(schema, "input"), schemaOf(Tree, "input"));
  }
  assertEquals(schemaOf(once, "output").type, "object");
});

Deno.test("is.lazy() takes a function, and not the check itself", () => {
  for (const check of [is.string, Stock, undefined]) {
    assertThrows(
      () => is.lazy(loose(check)),
      TypeError,
      "expected a function that returns a check",
    );
  }
});
