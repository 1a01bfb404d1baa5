// Documentation for people: a docstring made tidy, and a page about a value.

import { type Callable, lineage, nameOf } from "../objects.ts";
import { formatParameters } from "./declared.ts";
import { DESCRIBE, describerOf, isClass, lookUp, sourceOf } from "./lookup.ts";
import { readDoc } from "./outline.ts";

/** A function's doc, without its margin or the blank lines around it. */
export function docOf(fn: Callable): string | undefined {
  const source = sourceOf(fn);
  const doc = source && readDoc(source, `read the doc of ${nameOf(fn)}`);
  if (doc === undefined) return undefined;
  const [first, ...rest] = doc.split(/\r\n?|\n/).map((line) => line.trimEnd());
  const margin = rest.reduce(
    (least, line) => line ? Math.min(least, line.search(/\S/)) : least,
    Infinity,
  );
  return [first, ...rest.map((line) => line.slice(margin))].join("\n").trim();
}

/** The page for a function or class. */
export function pageOf(fn: Callable): string {
  const parts = [heading(nameOf(fn), fn), docOf(fn)];
  if (isClass(fn)) {
    const [getters, methods] = membersOf(fn.prototype);
    parts.push(
      section("Fields", describerOf(fn)?.fields(fn) ?? []),
      section("Getters", getters),
      section("Methods", methods),
    );
  }
  return parts.filter(Boolean).join("\n\n");
}

function heading(name: string, fn: Callable): string {
  try {
    return name + formatParameters(lookUp(fn).binder.parameters);
  } catch {
    // A page is still of use where `signature` would say why it has none.
    return `${name}(...)`;
  }
}

function section(title: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : [`${title}:`, ...lines].join("\n  ");
}

/** One line for each public getter and each public method, inherited or not. */
function membersOf(prototype: object | null): [string[], string[]] {
  const getters: string[] = [], methods: string[] = [];
  const seen = new Set(["constructor"]);
  for (const owner of lineage(prototype)) {
    if (owner === Object.prototype || isDescriber(owner)) break;
    const members = Object.entries(Object.getOwnPropertyDescriptors(owner));
    for (const [name, { get, value }] of members) {
      if (seen.has(name) || /^[_\d]/.test(name)) continue;
      seen.add(name);
      if (get) getters.push(summarize(name, get));
      else if (typeof value === "function") {
        methods.push(summarize(heading(name, value), value));
      }
    }
  }
  return [getters, methods];
}

/** A describing base class's own methods are machinery, not the subclass's. */
function isDescriber({ constructor }: object): boolean {
  return typeof constructor === "function" &&
    Object.hasOwn(constructor, DESCRIBE);
}

function summarize(title: string, fn: Callable): string {
  const doc = docOf(fn);
  return doc ? `${title}: ${doc.split("\n", 1)[0]}` : title;
}
