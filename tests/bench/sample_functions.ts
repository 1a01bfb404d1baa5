// Real functions and classes: all that some npm packages lead to.

import { isObject } from "../../internal/objects.ts";

/** The text of every function that can be reached from a value. */
function sourcesIn(root: object) {
  const found = new Set<object>([root]);
  for (const value of found) {
    const parts = Object.values(Object.getOwnPropertyDescriptors(value));
    for (const part of parts.flatMap(Object.values)) {
      if (isObject(part) || typeof part === "function") found.add(part);
    }
  }
  const functions = [...found].filter((value) => typeof value === "function");
  return new Set(functions.map((fn) => Function.prototype.toString.call(fn)));
}

/** Gives every free name a meaning, so that a class can extend it. */
const SCOPE = new Proxy({}, {
  has: () => true,
  get: (_, name) => name === Symbol.unscopables ? undefined : Base,
});
class Base {}

/** What makes a new function with this text; none if it cannot stand alone. */
function makersOf(source: string) {
  for (const text of [`(${source})`, `first({ ${source} })`]) {
    try {
      const make = new Function(
        "scope",
        `with (scope) return (first) => ${text}`,
      )(SCOPE);
      const maker = () => make((holder: object) => Object.values(holder)[0]);
      if (String(maker()) === source) return [{ source, maker }];
    } catch {
      // It is a method, or it needs the code that stood around it.
    }
  }
  return [];
}

const packages = await Promise.all([
  import("acorn"),
  import("arktype"),
  import("effect"),
  import("fast-check"),
  import("hono"),
  import("immutable"),
  import("valibot"),
  import("zod"),
]);
const makers = [...sourcesIn(packages)].flatMap(makersOf);

/** New copies, which no cache has seen, of those at least `length` long. */
export function freshFunctions(length: number): (() => void)[] {
  return makers.filter(({ source }) => source.length >= length).map((
    { maker },
  ) => maker());
}
