// What is known of a Zod schema through `_zod`, its interface for other libraries.

import { isObject } from "../../objects.ts";
import type { EncodeContext } from "../check.ts";

type Definition = Record<string, unknown>;

interface ZodSchema {
  readonly _zod: {
    readonly def: Definition;
    /** The target of `z.lazy`. */
    readonly innerType?: unknown;
    run(
      payload: { value: unknown; issues: unknown[] },
      options: { direction: "backward"; async: false },
    ): { value: unknown; issues: unknown[] };
  };
}

/** The keys under which a definition holds other schemas, alone or in an array. */
const CHILD_KEYS =
  "innerType element options items rest left right keyType valueType catchall in out checks"
    .split(" ");

/** A "lazy" counts, since its target may not be defined yet. */
const CONVERTING_TYPES = [
  "transform",
  "pipe",
  "default",
  "prefault",
  "catch",
  "success",
  "lazy",
];

/** A `z.lazy` may make new schemas without end. */
const MAX_SCHEMAS = 10_000;

export function isZodSchema(value: unknown): value is ZodSchema {
  return isObject(Object(value)._zod?.def);
}

/** The definitions of a schema and of all that it holds. */
function* definitionsIn(root: ZodSchema): Generator<Definition> {
  const found = new Set([root]);
  for (const { _zod: internals } of found) {
    if (found.size > MAX_SCHEMAS) break;
    const { def } = internals;
    yield def;
    const children = [
      ...CHILD_KEYS.flatMap((key) => def[key]),
      ...Object.values(def.shape ?? {}),
      def.type === "lazy" && internals.innerType,
    ];
    for (const child of children.filter(isZodSchema)) found.add(child);
  }
}

/** Whether a schema is or holds a codec, and has no transform that runs one way only. */
function hasReversibleCodec(root: ZodSchema): boolean {
  const all = [...definitionsIn(root)];
  return all.some((def) => typeof def.reverseTransform === "function") &&
    !all.some(({ type }) => type === "transform" || type === "success");
}

/** False for a schema that only tests its input, and perhaps drops unknown keys. */
export function mayConvert(root: ZodSchema): boolean {
  try {
    for (const { type, coerce, check, fn } of definitionsIn(root)) {
      if (coerce || CONVERTING_TYPES.includes(String(type))) return true;
      // `trim` is an "overwrite". A "custom" check, other than `refine`, can set the value.
      if (check === "overwrite" || check === "custom" && !fn) return true;
    }
  } catch {
    // A getter in an object's shape names a schema that is not defined yet.
    return true;
  }
  return false;
}

/** Whether `undefined` reaches a `z.coerce.string()`, which turns it into text. */
export function coercesUndefinedToText(
  { _zod: internals }: ZodSchema,
): boolean {
  const { def } = internals;
  if (def.type === "string") return def.coerce === true;
  if (["optional", "default", "prefault"].includes(String(def.type))) {
    return false;
  }
  return [def.in, def.innerType ?? internals.innerType, def.options].flat()
    .filter(isZodSchema).some(coercesUndefinedToText);
}

export type ZodEncoder = (value: unknown, context: EncodeContext) => unknown;

/** Zod's own `encode` for a schema with a codec; `null` for any other schema. */
export function zodEncoderOf(schema: unknown): ZodEncoder | null {
  if (!isZodSchema(schema) || !hasReversibleCodec(schema)) return null;
  return (value, context: EncodeContext) => {
    let result;
    try {
      result = schema._zod.run({ value, issues: [] }, {
        direction: "backward",
        async: false,
      });
    } catch (error) {
      context.fail("its Zod codec threw", error);
    }
    if (result.issues?.length !== 0) {
      context.fail("its Zod schema cannot encode the value");
    }
    return result.value;
  };
}
