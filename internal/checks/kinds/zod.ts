// What is known of a Zod schema through `_zod`, its interface for other libraries.

import { isObject } from "../../objects.ts";
import type { EncodeContext } from "../check.ts";

interface ZodSchema {
  readonly _zod: {
    readonly def: Record<string, unknown>;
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
  "innerType element options items rest left right keyType valueType catchall in out"
    .split(" ");

/** A `z.lazy` may make new schemas without end. */
const MAX_SCHEMAS = 10_000;

export function isZodSchema(value: unknown): value is ZodSchema {
  return isObject(Object(value)._zod?.def);
}

/** Whether a schema is or holds a codec, and has no transform that runs one way only. */
function hasReversibleCodec(root: ZodSchema): boolean {
  const found = new Set([root]);
  let hasCodec = false;
  for (const { _zod: internals } of found) {
    const { def } = internals;
    if (def.type === "transform" || def.type === "success") return false;
    hasCodec ||= typeof def.reverseTransform === "function";
    if (found.size > MAX_SCHEMAS) break;
    const children = [
      ...CHILD_KEYS.flatMap((key) => def[key]),
      ...Object.values(def.shape ?? {}),
      def.type === "lazy" && internals.innerType,
    ];
    for (const child of children.filter(isZodSchema)) found.add(child);
  }
  return hasCodec;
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
