// A marker in the secret fields of generated models never shows, whichever way in fails.

import { assert } from "@std/assert";
import * as fc from "fast-check";
import * as v from "valibot";
import { z } from "zod";
import {
  asJson,
  field,
  is,
  isValidationError,
  kw,
  partial,
  replace,
  repr,
  type StandardSchema,
  Structure,
} from "../../../mod.ts";
import { loose, MODES } from "../../support/helpers.ts";

const MARKER = "hunter2";

/** Whether the models' own checks, decoders and rules now fail, quoting what they get. */
let failing: "check" | "decoder" | "rule" | "throwing rule" | undefined;

class Token {
  #text: string;
  constructor(text: string) {
    this.#text = text;
  }
  toJSON() {
    return this.#text;
  }
}

const quote = (value: unknown) =>
  JSON.stringify(
    value,
    (_, x) => x instanceof Set || x instanceof Map ? [...x] : x,
  );

function decoding<T>(decode: (text: string) => T) {
  return (text: string) => {
    if (failing === "decoder") {
      throw new Error(`bad: ${text.slice(-9)}`, { cause: text });
    }
    return decode(text);
  };
}

const quoting = z.string().refine(() => failing !== "check", {
  error: ({ input }) => `bad: ${input}`,
});

/** A check, and valid input for it. */
type Shape = [check: StandardSchema, input: unknown];

const SECRETS: Shape[] = [
  [is.string, MARKER],
  [quoting, MARKER],
  [
    is.where(is.string, (text) => failing !== "check" || `bad: ${text}`),
    MARKER,
  ],
  [v.pipe(v.string(), v.transform(decoding(String))), MARKER],
  [is.oneOf(MARKER, 1), MARKER],
  [z.literal(MARKER), MARKER],
  [
    is.codec(quoting, Token, {
      decode: decoding((text) => new Token(text)),
      encode: (x) => x.toJSON(),
    }),
    MARKER,
  ],
  [
    is.codec(is.string, is.array(quoting), {
      decode: decoding((text) => text.split(",")),
      encode: String,
    }),
    `a,${MARKER}`,
  ],
];

const CONTAINERS: ((shape: Shape) => Shape)[] = [
  ([check, input]) => [is.array(check), [input]],
  ([check, input]) => [is.set(check), [input]],
  ([check, input]) => [is.dict(check), { k: input }],
  ([check, input]) => [is.map(is.integer, check), [[1, input]]],
  ([check, input]) => [is.oneOf(is.boolean, is.lazy(() => check)), input],
];

/** Ways for a field that is no secret to hold a class with one. */
const HOLDERS: ((shape: Shape) => Shape)[] = [
  (shape) => shape,
  ...CONTAINERS,
  ([check, input]) => [is.oneOf(is.date, check), input],
  ([check, input]) => [
    is.codec(quoting, check, { decode: decoding(JSON.parse), encode: quote }),
    JSON.stringify(input),
  ],
  ([check, input]) => [
    z.codec(z.literal("it"), z.any(), {
      decode: () => loose(check["~standard"].validate(input)).value,
      encode: (value) => loose(quote(value)),
    }),
    "it",
  ],
];

function classOf(fields: object, mode: object, Parent = Structure) {
  return loose(Parent).withFields({ n: is.integer, ...fields }, {
    ...mode,
    check(values: unknown) {
      if (failing === "throwing rule") {
        throw new Error("bad", { cause: values });
      }
      return failing !== "rule" || `bad: ${quote(values)}`;
    },
  });
}

const models = fc.record({
  secret: fc.constantFrom(...SECRETS),
  containers: fc.array(fc.constantFrom(...CONTAINERS), { maxLength: 2 }),
  holders: fc.array(fc.constantFrom(...HOLDERS), { maxLength: 2 }),
  isInSubclass: fc.boolean(),
  mode: fc.constantFrom(...MODES),
}).map(({ secret, containers, holders, isInSubclass, mode }) => {
  failing = undefined;
  const [check, input] = containers.reduce(
    (shape, wrap) => wrap(shape),
    secret,
  );
  const Parent = classOf({}, mode);
  let Class = classOf({ v: field(check, { secret: true }) }, mode, Parent);
  let data = { n: 1, v: input };
  if (isInSubclass) {
    data = { n: 1, v: Class.from(data) };
    return { Class: classOf({ v: Parent }, mode), data };
  }
  for (const hold of holders) {
    const [check, input] = hold([Class, data]);
    [Class, data] = [classOf({ v: check }, mode), { n: 1, v: input }];
  }
  return { Class, data };
});

/** Each way in, for a value of the field `v`. */
function waysIn(Class: ReturnType<typeof loose>, record: object, v: unknown) {
  const Patch = loose(Structure.withFields(loose(partial(Class))));
  const data = { n: 1, v }, cell = typeof v === "string" ? v : quote(v);
  return [
    () => new Class(data),
    () => new Class(kw(data)),
    () => Class.from(data),
    () => Class.from(record),
    () => Class["~standard"].validate(data),
    () => is.array(Class)["~standard"].validate([data]),
    () => Class.fromRow(data),
    () => Class.fromRow({ N: "1", V: cell }),
    () => Class.fromRow(["1", cell.slice(0, -1) + "\u0000"]),
    () => Class.fromRow([`1;${cell}`]),
    () => replace(record, { v }),
    () => replace(record, Patch.from({ v })),
    () => replace(record, { n: 2 }),
    () => Object.assign(record, { n: 2 }),
    // Only its error counts: an assignment that is not checked stores plain data.
    () => void Object.assign(record, { v }),
  ];
}

Deno.test("no message, issue, cause, repr or masked JSON shows a secret", async () => {
  const seen = { made: 0, rejected: 0 };
  await fc.assert(
    fc.property(models, ({ Class, data }) => {
      for (
        const way of [
          "check",
          "decoder",
          "rule",
          "throwing rule",
          undefined,
        ] as const
      ) {
        // A subclass's secret is known only in its record, not in text that is made from it.
        const others = data.v instanceof Structure
          ? []
          : ["guess", quote(data.v)];
        for (const value of [data.v, ...others]) {
          failing = undefined;
          const ways = waysIn(Class, Class.from(data), value);
          failing = way;
          for (const run of ways) {
            if (others.length === 0 && /cell/.test(`${run}`)) continue;
            let shown;
            try {
              const result = run();
              shown = repr(result) + quote(asJson(result, { secrets: "mask" }));
              seen.made++;
            } catch (error) {
              shown = Deno.inspect(error, { depth: 20 });
              if (isValidationError(error)) seen.rejected++;
            }
            assert(
              !shown.includes(MARKER.slice(0, -1)),
              `${way}: ${run}\n${shown}`,
            );
          }
        }
      }
    }),
    { seed: 23, numRuns: 150 },
  );
  assert(seen.made > 3000 && seen.rejected > 3000, repr(seen));
});
