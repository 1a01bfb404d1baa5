// V8 sizes a class's objects by the assignments in its constructors, and does not
// see those of an initialiser. Past ten fields it would keep the rest apart from
// the object, which for a few hundred is some fifty times slower. But it allows
// two fields for each empty function that a class inherits from, and gives back
// what the first few objects leave unused.

import { defineHidden } from "../objects.ts";

const MOST_THAT_FIT = 252;

/** Lets the objects of a base class's subclasses hold all their fields. */
export function makeRoom(Base: object): void {
  let chain = Function.prototype;
  for (let room = 0; room < MOST_THAT_FIT; room += 2) {
    chain = Object.setPrototypeOf(() => {}, chain);
  }
  // This spares `instanceof` a walk up the chain.
  defineHidden(Base, Symbol.hasInstance, chain[Symbol.hasInstance]);
  Object.setPrototypeOf(Base, chain);
}
