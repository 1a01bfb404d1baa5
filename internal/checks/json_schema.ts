// A check as a JSON Schema: one walk over its description.

import { limitDepth } from "../errors.ts";
import { isObject, type Keyed } from "../objects.ts";
import { argumentError } from "../values/repr.ts";
import { type Check, type Member, type Side, takesNothing } from "./check.ts";
import { ParseContext } from "./context.ts";
import { isLiteral } from "./scalars.ts";
import type { Described } from "./standard_types.ts";

const DRAFTS = new Map([
  ["draft-2020-12", "https://json-schema.org/draft/2020-12/schema"],
  ["draft-07", "http://json-schema.org/draft-07/schema#"],
]);

/** The keywords whose own keys are names, and those that hold data, not schemas. */
const NAMING =
  /^(properties|patternProperties|dependentSchemas|\$defs|definitions)$/;
const DATA = /^(const|enum|default|examples)$/;

/** A class or a lazy check, and the empty objects that stand where it is used. */
interface Shared {
  readonly uses: Keyed[];
  body?: Keyed;
}

export function toJsonSchema(
  root: Check,
  side: Side,
  options: { target: string },
): Keyed {
  const target = options?.target;
  if (!DRAFTS.has(target)) {
    throw argumentError(
      "write a JSON Schema",
      "the target draft-2020-12 or draft-07",
      target,
    );
  }
  const isOld = target === "draft-07";
  const folder = isOld ? "definitions" : "$defs";
  const definitions = new Map<string, unknown>();
  const shared = new Map<Check, Shared>();
  let depth = 0;

  /** Takes a name that no other definition has. */
  function reserve(wish: string): string {
    const base = wish.replace(/[^\w.-]/g, "_");
    let name = base;
    for (let n = 2; definitions.has(name); n++) name = base + n;
    definitions.set(name, undefined);
    return name;
  }

  /** `place` names the field, for an error. */
  function visit(check: Check, place: string, isSecret: boolean): Keyed {
    if (check.kind === "record" || check.kind === "lazy") {
      return use(check, place, isSecret);
    }
    if (check.kind === "foreign") return borrow(check, place, isSecret);
    if (check.json) return structuredClone(check.json(side)) as Keyed;
    // JSON has no `undefined`: the key is left out instead.
    const parts = check.parts!
      .filter(({ values }) =>
        check.kind !== "union" || !values?.includes(undefined)
      )
      .map((part) => visit(part, place, isSecret));
    const [first] = parts;
    if (check.kind === "union") {
      return parts.length > 1 ? { anyOf: parts } : first!;
    }
    if (check.kind === "dict") {
      return { type: "object", additionalProperties: first };
    }
    const pair = {
      [isOld ? "items" : "prefixItems"]: parts,
      minItems: 2,
      maxItems: 2,
    };
    return {
      type: "array",
      items: check.kind === "map" ? { type: "array", ...pair } : first,
    };
  }

  /** Whether it is written in place or referred to is only known at the end. */
  function use(check: Check, place: string, isSecret: boolean): Keyed {
    const [inner] = check.parts ?? [];
    if (inner?.kind === "record") return use(inner, place, isSecret);
    const spot = {}, known = shared.get(check);
    if (known) known.uses.push(spot);
    else {
      const entry: Shared = { uses: [spot] };
      shared.set(check, entry);
      limitDepth(++depth, `write the JSON Schema of ${place}`);
      entry.body = inner
        ? visit(inner, place, isSecret)
        : describeRecord(check);
      depth--;
    }
    return spot;
  }

  function describeRecord({ expected, members }: Check): Keyed {
    const properties = members!.map((member) => {
      const { key, name, check, doc, isSecret, default: fallback } = member;
      const schema = visit(check, `${expected}.${name}`, isSecret);
      if (doc !== undefined) schema.description = doc;
      if (side === "input" && isLiteral(fallback) && !isSecret) {
        schema.default = fallback;
      }
      return [key, schema];
    });
    return {
      type: "object",
      properties: Object.fromEntries(properties),
      required: members!.filter(isRequired).map(({ key }) => key),
      additionalProperties: false,
    };
  }

  function isRequired(
    { check, hasDefault, factory, default: fallback }: Member,
  ): boolean {
    if (side === "input") return !hasDefault && !takesNothing(check);
    if (factory || fallback !== undefined) return true;
    if (check.kind === "any") return !hasDefault;
    return check.read(undefined, new ParseContext(), false) !== undefined;
  }

  /** Another library's own schema, with its references moved into this one. */
  function borrow({ schema }: Check, place: string, isSecret: boolean): Keyed {
    let theirs: Keyed;
    try {
      theirs = (schema as Described["~standard"]).jsonSchema[side]({ target });
    } catch (cause) {
      const why = "jsonSchema" in schema!
        ? `: ${(cause as Error)?.message}`
        : "";
      throw new TypeError(
        `Cannot write the JSON Schema of ${place}: its check from ${
          schema!.vendor
        } gives none${why}`,
        { cause },
      );
    }
    const { $schema: _, $id: __, $defs, definitions: older, ...body } = theirs;
    const own = Object.entries({ ...$defs as Keyed, ...older as Keyed });
    const names = new Map(own.map(([name]) => [name, reserve(name)]));
    let whole: string | undefined;

    function move(ref: string): string {
      const [, step = "", rest] =
        /^#\/(?:\$defs|definitions)\/([^/]+)(.*)/.exec(ref) ?? [];
      const name = names.get(step) ??
        names.get(
          decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"),
        );
      return `#/${folder}/${
        name ? name + rest : (whole ??= reserve(place)) + ref.slice(1)
      }`;
    }
    function copy(node: unknown, hasNames = false): unknown {
      if (!isObject(node)) return node;
      if (Array.isArray(node)) return node.map((item) => copy(item));
      return Object.fromEntries(
        Object.entries(node).flatMap(([key, value]) => {
          if (hasNames) return [[key, copy(value)]];
          if (isSecret && (key === "default" || key === "examples")) return [];
          if (key === "$ref" && value[0] === "#") return [[key, move(value)]];
          return [[
            key,
            DATA.test(key) ? value : copy(value, NAMING.test(key)),
          ]];
        }),
      );
    }

    for (const [name, part] of own) {
      definitions.set(names.get(name)!, copy(part));
    }
    const part = copy(body) as Keyed;
    if (whole === undefined) return part;
    definitions.set(whole, part);
    return { $ref: move("#") };
  }

  const top = visit(root, root.expected, false);
  const entries = [...shared];
  for (const [check, { uses, body }] of entries) {
    if (uses.length === 1) continue;
    const name = reserve(check.kind === "record" ? check.expected : "Value");
    definitions.set(name, body);
    for (const spot of uses) spot.$ref = `#/${folder}/${name}`;
  }
  // Inner ones come later, and must be complete before they are copied.
  for (const [, { uses, body }] of entries.reverse()) {
    if (uses.length === 1) Object.assign(uses[0]!, body, { ...uses[0] });
  }
  return {
    $schema: DRAFTS.get(target),
    // Tools want to see an object's schema at the top, not a reference to it.
    ...shared.get(root)?.body ?? top,
    ...definitions.size > 0 && { [folder]: Object.fromEntries(definitions) },
  };
}
