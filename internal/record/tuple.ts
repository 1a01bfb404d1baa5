// What a namedtuple has beyond a frozen record: places, a length, and iteration.

import { defineHidden } from "../values.ts";
import { type Fields, type Shape, shapeOf, valuesOf } from "./identity.ts";

export function addPlaces({ owner: { prototype }, names }: Shape): void {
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
    return valuesOf(this, shapeOf(this)!).values();
  });
}
