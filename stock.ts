/**
 * A holding of stock: the record that the exercises build.
 *
 * @module
 */

import {
  type Field,
  field,
  is,
  repr,
  Structure,
  type StructureClass,
  ValueError,
} from "./structure.ts";

// A published class cannot extend a call, so its base has a name and a type.
// The pure function lets a bundler drop Stock from a program that does not use it.
const /** @internal */ Base: StructureClass<
  readonly [
    Field<"name", string>,
    Field<"shares", number>,
    Field<"price", number>,
  ]
> = /* @__PURE__ */ (() =>
  Structure.withFields([
    field("name", is.string),
    field("shares", is.nonNegativeInteger),
    field("price", is.nonNegativeNumber),
  ]))();

/**
 * Some shares of one company, bought at one price.
 *
 * @example
 * ```ts
 * import { Stock, ValueError } from "@mastery/structure";
 * import { assertEquals, assertThrows } from "@std/assert";
 *
 * const s = new Stock("GOOG", 100, 490.1);
 * assertEquals(s.cost, 49010);
 * s.sell(20);
 * assertThrows(() => s.sell(81), ValueError);
 * assertEquals([s.shares, s.cost], [80, 39208]);
 * ```
 */
export class Stock extends Base {
  /** What the shares cost. */
  get cost(): number {
    return this.shares * this.price;
  }

  /**
   * Sells some of the shares.
   *
   * @throws {ValueError} If `count` is not a whole number of the shares held.
   */
  sell(count: number): void {
    if (!Number.isInteger(count) || count < 0 || count > this.shares) {
      const ErrorClass = typeof count === "number" ? ValueError : TypeError;
      const escapedName = repr(this.name).slice(1, -1);
      throw new ErrorClass(
        `Cannot sell ${escapedName}: expected 0 to ${this.shares} whole shares, received ${
          repr(count)
        }`,
      );
    }
    this.shares -= count;
  }
}
