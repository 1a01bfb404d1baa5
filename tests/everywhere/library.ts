// A library that exports what it has declared, and leaves the types to be inferred. Its
// application sees only the declaration file that `tsc` writes for it.

export const LIBRARY = `import {
  asJson, field, fields, is, kw, namedtuple, omit, partial, pick, replace, signature,
  type StandardSchema, Stock, Structure,
} from "@mastery/structure";

export class One extends Structure.withFields({ a: is.string }) {}
export class Lot extends Stock.withFields([field("fee", is.number, { default: 0 })]) {}
export class Tree extends Structure.withFields({ kids: is.array(is.lazy<Tree>(() => Tree)) }) {}

export class Own extends Structure {
  static override _fields = ["a"];
  static override get "~standard"() {
    return { ...super["~standard"], vendor: "own" };
  }
}

export const link = is.codec(is.string, URL, { decode: (text) => new URL(text), encode: String });
export const union = is.oneOf("none", One, is.array(is.date));
export const row = is.row(One);
export const count = is.where(is.integer, { min: 1 });
export const token = field(is.string, { alias: "api_token", secret: true });

export class Big extends One.withFields({
  link, union, row, count, token,
  any: is.any<number>(),
  ids: is.set(is.bigint),
  prices: is.map(is.string, is.dict(Stock)),
  next: is.optional(is.nullable(is.lazy(() => One))),
  tags: field(is.array(is.string), { factory: () => [] }),
}, { frozen: true }) {}

export const picked = pick(Big, "a", "link"), omitted = omit(Lot, "name"), optional = partial(Big);
export class Patch extends Structure.withFields(partial(Big)) {}

export const Point = namedtuple("Point", "x y", { defaults: [0] });
export class Pair extends namedtuple("Pair", [field("a", is.string), "b"]) {}
export const point = new Point(1), spread = { ...point };

export const unnamed = new (One.withFields({ b: is.date }))({ a: "", b: "2026-01-01" });
export const keywords = kw({ a: "" }), declared = fields(One), parameters = signature(One);
export const standard = One["~standard"], result = is.string["~standard"].validate(1);
export const { where, codec, oneOf } = is;
export const masked = (big: Big) => asJson({ big }, { secrets: "mask" });
export const patched = (big: Big, patch: Patch) => replace(big, patch);

export const listOf = <C extends StandardSchema>(item: C) => is.nullable(is.array(item));
export const fieldOf = <C extends StandardSchema>(item: C) => field(item, { doc: "" });
export const pageOf = <C extends StandardSchema>(item: C) =>
  Structure.withFields({ items: is.array(item) });
export const boxOf = <T>(item: StandardSchema<T>) => Structure.withFields([field("item", item)]);
export const jsonOf = <T>(value: T) => asJson(value);
`;

export const APPLICATION = `import { is, Structure } from "@mastery/structure";
import * as library from "../library/main.js";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function expect<Wanted>(): <Found>(found: Found, isSame: Same<Found, Wanted>) => void;

const big = library.Big.from({});
expect<URL>()(big.link, true);
expect<"none" | library.One | readonly Date[]>()(big.union, true);
expect<library.One>()(big.row, true);
expect<readonly string[]>()(big.tags, true);
expect<"***">()(library.masked(big).big.api_token, true);
expect<string[]>()(library.jsonOf(big).ids, true);
expect<number | undefined>()(library.Patch.from({}).count, true);
expect<number>()(new library.Lot("AA", 1, 2).fee, true);
expect<string>()(new library.Pair("a", 1)[0], true);
expect<library.Tree[]>()(library.pageOf(library.Tree).from({}).items, true);
expect<string>()(library.boxOf(is.string).from({}).item, true);

export class More extends Structure.withFields({ ...library.picked, count: library.count }) {}
expect<URL>()(new More({ a: "", link: "https://example.com", count: 1 }).link, true);

// @ts-expect-error The class is frozen.
big.a = "";
// @ts-expect-error A field has the wrong type.
new library.One({ a: 1 });
`;
