import { assertEquals, assertThrows } from "@std/assert";
import { is, ValueError } from "../../../mod.ts";
import { parseWith } from "../../support/helpers.ts";

Deno.test("is.bigint takes nothing that has lost digits", () => {
  assertEquals(
    [5n, -5, "18446744073709551617"].map((x) => parseWith(is.bigint, x)),
    [5n, -5n, 2n ** 64n + 1n],
  );
  for (const value of [2 ** 53, 0.5, "", " 1", "0x10", "1e3", "1n"]) {
    assertThrows(() => parseWith(is.bigint, value), ValueError);
  }
  assertThrows(() => parseWith(is.bigint, true), TypeError);
});
