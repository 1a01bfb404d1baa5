// This module's records, in each mode, in a process that has used others first.

import "./warm_up.ts";
import { field, is, Structure } from "../../mod.ts";

const FIELDS = [
  field("name", is.string),
  field("shares", is.nonNegativeInteger),
  field("price", is.nonNegativeNumber),
] as const;

export class Unchecked extends Structure.withFields([
  field("name", is.any<string>()),
  field("shares", is.any<number>()),
  field("price", is.any<number>()),
]) {}
export class Once
  extends Structure.withFields(FIELDS, { checkAssignment: false }) {}
export class Frozen extends Structure.withFields(FIELDS, { frozen: true }) {}
export class Guarded extends Structure.withFields(FIELDS) {}

export class ByName extends Structure.withFields({
  name: is.string,
  shares: is.nonNegativeInteger,
  price: is.nonNegativeNumber,
}, { checkAssignment: false }) {}

/** As in exercise 6.3, and with checks. */
export class WithInit extends Once {
  constructor(name: string, shares: number, price: number) {
    // @ts-expect-error `_init` gives the fields.
    super();
    this._init({ name, shares, price });
  }
}
