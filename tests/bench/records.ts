// This module's records, in each mode, in a process that has used others first.

import { equals, field, is, kw, replace, Structure } from "../../mod.ts";
import { loose } from "../support/loose.ts";

const MODES = [{}, { checkAssignment: false }, { frozen: true }];
const CHECKS = [is.number, is.integer, is.nonNegativeNumber, undefined];

// A dozen classes of other shapes, so that shared code is not tuned to one.
for (let n = 0; n < 12; n++) {
  const names = Array.from({ length: 2 + n % 5 }, (_, at) => `f${n}_${at}`);
  const Base = Structure.withFields(
    names.map((name) => field(name, CHECKS[n % 4])),
    MODES[n % 3],
  );
  const Other = class extends loose(Base) {};
  const data = Object.fromEntries(names.map((name, at) => [name, at]));
  for (let i = 0; i < 5000; i++) {
    const record = Reflect.construct(Other, Object.values(data));
    equals(record, Other.from(data));
    equals(record, Reflect.construct(Other, [kw(data)]));
    replace(record, { [names[0]!]: i });
    Reflect.set(record, names[1]!, i);
  }
}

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
