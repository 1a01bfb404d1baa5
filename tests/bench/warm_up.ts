// Puts three dozen classes of other shapes through every method, so that the code
// which all classes share is not tuned to the one that is measured.

import {
  compare,
  equals,
  field,
  intern,
  is,
  kw,
  replace,
  Structure,
} from "../../mod.ts";
import { loose } from "../support/loose.ts";

const MODES = [{}, { checkAssignment: false }, { frozen: true }];
const CHECKS = [
  is.number,
  is.where(is.integer, { min: 0, max: 9 }),
  is.optional(is.nonNegativeNumber),
  is.any(),
  is.nullable(is.nonNegativeInteger),
  is.oneOf(0, 1, 2, 3, 4, 5),
];

for (let n = 0; n < 12; n++) {
  const names = Array.from({ length: 2 + n % 5 }, (_, at) => `f${n}_${at}`);
  const mode = MODES[n % 3]!;
  const fields = names.map((name, at) =>
    field(
      name,
      loose(CHECKS[(n + at) % 6]),
      loose(at > 1 ? { default: 0 } : {}),
    )
  );
  const Base = loose(Structure.withFields(fields, mode));
  const Inner = loose(class extends Base {});
  const Outer = loose(Structure.withFields({
    [`one${n}`]: Inner,
    [`many${n}`]: is.array(is.oneOf(Inner, is.string)),
    [`list${n}`]: is.array(n % 2 ? Inner : is.any()),
  }, mode));
  const Filled = loose(
    class extends Base {
      constructor(locals: object) {
        super();
        this._init(locals);
      }
    },
  );
  const data = Object.fromEntries(names.map((name, at) => [name, at]));
  const short = { [names[0]!]: 0, [names[1]!]: 1 };
  const nested = {
    [`one${n}`]: data,
    [`many${n}`]: [short, "text"],
    [`list${n}`]: [data],
  };
  const cells = Object.values(data).map(String);
  const row = Object.fromEntries(names.map((name, at) => [name, cells[at]]));
  for (let i = 0; i < 3000; i++) {
    const record = new Inner(...Object.values(data));
    equals(record, Inner.from(data));
    equals(record, new Inner(kw(data)));
    equals(Outer.from(nested, { unknown: "ignore" }), new Outer(nested));
    compare(Inner.fromRow(cells), Inner.fromRow(row));
    JSON.stringify([Outer["~standard"].validate(nested), new Filled(data)]);
    Inner["~standard"].validate(i % 50 ? short : row);
    replace(record, { [names[0]!]: i % 6 });
    Reflect.set(record, names[1]!, i % 6);
    if (mode.frozen) intern(record);
  }
}
