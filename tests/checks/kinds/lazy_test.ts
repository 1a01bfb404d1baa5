import { assertThrows } from "@std/assert";
import { is, Stock } from "../../../mod.ts";
import { boxOf, loose } from "../../support/helpers.ts";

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
