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
      options: { direction?: "backward"; async?: false },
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

/** Only its source tells Zod's `trim` and the like from a user's own `overwrite`. */
const TIDYING_OVERWRITE =
  /^\(?([\w$]+)\)? ?=> ?\1\.(trim|to(Lower|Upper)Case|normalize)\([\w$]*\)$/;

/** A `z.lazy` may make new schemas without end. */
const MAX_SCHEMAS = 10_000;

export function isZodSchema(value: unknown): value is ZodSchema {
  return isObject(Object(value)._zod?.def);
}

/** Whether a schema, or one that it holds, passes a test. It then looks no further. */
function somePart(
  root: ZodSchema,
  test: (def: Definition) => unknown,
): boolean {
  const found = new Set([root]);
  for (const { _zod: internals } of found) {
    if (found.size > MAX_SCHEMAS) break;
    const { def } = internals;
    if (test(def)) return true;
    const children = [
      ...CHILD_KEYS.flatMap((key) => def[key]),
      ...Object.values(def.shape ?? {}),
      def.type === "lazy" && internals.innerType,
    ];
    for (const child of children.filter(isZodSchema)) found.add(child);
  }
  return false;
}

/** Whether a schema is or holds a codec, and has no transform that runs one way only. */
function hasReversibleCodec(root: ZodSchema): boolean {
  return somePart(root, (def) => typeof def.reverseTransform === "function") &&
    !somePart(root, ({ type }) => type === "transform" || type === "success");
}

function converts({ type, coerce, check, fn }: Definition): boolean {
  // `trim` is an "overwrite". A "custom" check, other than `refine`, can set the value.
  return Boolean(coerce) || CONVERTING_TYPES.includes(String(type)) ||
    check === "overwrite" || check === "custom" && !fn;
}

function tidies(def: Definition): boolean {
  const { type, coerce, tx, transform, out, options } = def;
  if (isZodSchema(out)) {
    // A pipe's second schema must leave a value that the first one accepts.
    return !transform &&
      !somePart(out, (part) => converts(part) || part.shape);
  }
  if (Array.isArray(options)) {
    // A union's earlier choice would coerce the output of a later one.
    return !options.slice(0, -1).some((option) => option._zod.def.coerce);
  }
  return !converts(def) || Boolean(coerce) || type === "default" ||
    type === "prefault" || TIDYING_OVERWRITE.test(String(tx));
}

/**
 * What a schema does to valid input. One that "tests" may drop unknown keys. One that
 * "tidies" may also fill in defaults, trim, change case and coerce, so it can run twice.
 */
export type Effect = "tests" | "tidies" | "converts";

export function zodEffectOf(root: ZodSchema): Effect {
  if (!somePart(root, converts)) return "tests";
  return somePart(root, (def) => !tidies(def)) ? "converts" : "tidies";
}

/** Whether `undefined` reaches a `z.coerce.string()`, and its text is not rejected. */
export function coercesUndefinedToText(
  { _zod: internals }: ZodSchema,
): boolean {
  const { def } = internals;
  if (def.type === "string") return def.coerce === true;
  if (["optional", "default", "prefault"].includes(String(def.type))) {
    return false;
  }
  return [def.in, def.innerType ?? internals.innerType, def.options].flat()
    .filter(isZodSchema).some((part) =>
      coercesUndefinedToText(part) &&
      part._zod.run({ value: undefined, issues: [] }, {}).issues?.length === 0
    );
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
