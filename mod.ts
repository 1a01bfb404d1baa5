/**
 * Python's way to declare a record, and to ask a function how it is called.
 *
 * ```ts
 * import { inspect, Stock } from "@mastery/structure";
 * import { assertEquals } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(String(s), "Stock('GOOG', 100, 490.1)");
 * assertEquals(String(inspect.signature(Stock)), "(name, shares, price)");
 * ```
 *
 * @module
 */

export * from "./inspect.ts";
/** All of `inspect.ts` under one name, as Python's `import inspect` gives. */
export * as inspect from "./inspect.ts";
export * from "./stock.ts";
export * from "./structure.ts";
