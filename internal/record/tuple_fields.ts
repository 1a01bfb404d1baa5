// From `namedtuple`'s arguments to fields.

import { ValueError } from "../errors.ts";
import { misuse } from "./faults.ts";
import { type AnyField, faultOfName, field, Slot } from "./field.ts";

export function tupleFields(
  action: string,
  list: unknown,
  defaults: unknown = [],
  rename = false,
): AnyField[] {
  const entries = typeof list === "string"
    ? list.match(/[^\s,]+/g) ?? []
    : list;
  if (!Array.isArray(entries)) throw misuse(action, "names or fields", list);
  if (!Array.isArray(defaults)) {
    throw misuse(action, "an array of defaults", defaults);
  }
  const required = entries.length - defaults.length;
  if (required < 0) {
    throw new ValueError(`Cannot ${action}: it has more defaults than fields`);
  }
  const seen = new Set<unknown>();
  return Array.from(entries, (entry, at) => {
    const slot = entry instanceof Slot ? entry : undefined;
    let name = slot?.name ?? entry;
    // As in Python, `_` names give way too, so that a new name is always free.
    if (
      rename && !slot &&
      (faultOfName(name) || seen.has(name) || name[0] === "_")
    ) {
      name = `_${at}`;
    }
    seen.add(name);
    if (at < required) return slot ?? field(name);
    return field(name, slot?.check, { default: defaults[at - required] });
  });
}
