// From `namedtuple`'s arguments to fields.

import { ValueError } from "../errors.ts";
import { argumentError } from "../values/repr.ts";
import {
  type AnyField,
  field,
  FieldDeclaration,
  problemWithName,
} from "./field.ts";

export function tupleFields(
  action: string,
  list: unknown,
  defaults: unknown = [],
  rename = false,
): AnyField[] {
  const entries = typeof list === "string"
    ? list.match(/[^\s,]+/g) ?? []
    : list;
  if (!Array.isArray(entries)) {
    throw argumentError(action, "names or fields", list);
  }
  if (!Array.isArray(defaults)) {
    throw argumentError(action, "an array of defaults", defaults);
  }
  const required = entries.length - defaults.length;
  if (required < 0) {
    throw new ValueError(`Cannot ${action}: it has more defaults than fields`);
  }
  const seen = new Set<unknown>();
  return Array.from(entries, (entry, at) => {
    if (!(entry instanceof FieldDeclaration)) {
      // As in Python, `_` names are renamed too, so that a new name is always free.
      const isRenamed = rename &&
        (problemWithName(entry) || seen.has(entry) || entry[0] === "_");
      entry = field(isRenamed ? `_${at}` : entry);
    }
    seen.add(entry.name);
    return at < required ? entry : FieldDeclaration.copy(entry, entry.name, {
      default: defaults[at - required],
      factory: undefined,
    });
  });
}
