// The short Structure in docs/exercises.md, beside the module's.

import { assertEquals } from "@std/assert";
import { Structure } from "../mod.ts";
import { examplesOf } from "./support/examples.ts";
import { loose, needs } from "./support/helpers.ts";

/** What each step of exercise 6.1 gives, or throws. */
function transcriptOf(Base: typeof Structure) {
  class Stock extends Base {
    static override _fields = ["name", "shares", "price"];
  }
  class Date extends Base {
    static override _fields = ["year", "month", "day"];
  }
  const s = loose(new Stock("GOOG", 100, 490.1));
  return [
    () => [s.name, s.shares, s.price],
    () => new Stock("AA", 50),
    () => new Stock("AA", 50, 1, 2),
    () => [String(s), Deno.inspect(s), String(new Date(2023, 11, 9))],
    () => s.shares = 50,
    () => s.share = 50,
    () => s._shares = 100,
    () => [String(s), s._shares, Object.keys(s)],
  ].map((step) => {
    try {
      return step();
    } catch (error) {
      return `${loose(error).constructor.name}: ${loose(error).message}`;
    }
  });
}

Deno.test(
  "the Structure on one screen gives the module's results for exercise 6.1",
  needs("read"),
  async () => {
    const short = await examplesOf("exercises.md")(
      "The whole idea",
      "Structure",
    );
    // It calls `new Function()`, so the run that forbids that skips this test.
    assertEquals(transcriptOf(short.Structure), transcriptOf(Structure));
  },
);
