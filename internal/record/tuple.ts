// What a namedtuple has beyond a frozen record: places, a length, and iteration.

import { defineHidden } from "../values.ts";
import { type Fields, shapeOf } from "./identity.ts";

export function addPlaces(prototype: object, names: readonly string[]): void {
  names.forEach((name, at) => {
    Object.defineProperty(prototype, at, {
      configurable: true,
      get(this: Fields): unknown {
        return this[name];
      },
    });
  });
  if (!names.includes("length")) {
    defineHidden(prototype, "length", names.length);
  }
  defineHidden(prototype, Symbol.iterator, function (this: object) {
    return shapeOf(this)!.valuesOf(this).values();
  });
}
