// Another library's JSON Schema document, as a part of ours.

import { isObject } from "../../objects.ts";
import type { JsonSchema, SchemaBuilder } from "../json_schema.ts";

/** The keywords whose own keys are names rather than keywords. */
const HOLDS_NAMES =
  /^(properties|patternProperties|dependentSchemas|\$defs|definitions)$/;

/** The keywords whose values are data rather than schemas. */
const HOLDS_DATA = /^(const|enum|default|examples)$/;

/** Moves a document's definitions into the builder, and returns the rest. */
export function embedSchema(
  document: JsonSchema,
  builder: SchemaBuilder,
): JsonSchema {
  const { $schema: _, $id: __, $defs, definitions, ...body } = document;
  const { path, isSecret } = builder.field;
  const parts = Object.entries(Object.assign({}, $defs, definitions))
    .map(([old, schema]) => ({ old, name: builder.reserveName(old), schema }));
  const names = new Map(parts.map(({ old, name }) => [old, name]));
  /** The name of the whole document, if anything in it refers to that. */
  let rootName: string | undefined;

  function moveReference(reference: string): string {
    const [, step = "", rest] =
      /^#\/(?:\$defs|definitions)\/([^/]+)(.*)/.exec(reference) ?? [];
    const name = names.get(step) ??
      names.get(
        decodeURIComponent(step).replaceAll("~1", "/").replaceAll("~0", "~"),
      );
    if (name) return builder.referenceTo(name + rest);
    rootName ??= builder.reserveName(path);
    return builder.referenceTo(rootName + reference.slice(1));
  }

  function copyKeywords(schema: object): JsonSchema {
    const copy = new Map<string, unknown>();
    for (const [key, value] of Object.entries(schema)) {
      if (isSecret && HOLDS_DATA.test(key)) continue;
      if (key === "$ref" && value[0] === "#") {
        copy.set(key, moveReference(value));
      } else if (HOLDS_DATA.test(key)) copy.set(key, value);
      else copy.set(key, copyNode(value, HOLDS_NAMES.test(key)));
    }
    return Object.fromEntries(copy);
  }

  function copyNode(node: unknown, holdsNames = false): unknown {
    if (!isObject(node)) return node;
    if (Array.isArray(node)) return node.map((item) => copyNode(item));
    if (!holdsNames) return copyKeywords(node);
    return Object.fromEntries(
      Object.entries(node).map(([name, part]) => [name, copyNode(part)]),
    );
  }

  for (const { name, schema } of parts) builder.define(name, copyNode(schema));
  const root = copyKeywords(body);
  if (rootName === undefined) return root;
  builder.define(rootName, root);
  return { $ref: builder.referenceTo(rootName) };
}
