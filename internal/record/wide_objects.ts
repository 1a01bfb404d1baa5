// A workaround for V8, for records with more than ten fields.
//
// V8 sizes a class's objects by the assignments that it sees in the constructors,
// and it does not see those of an initialiser. Fields that do not fit go to a
// separate store, which is slower. But V8 adds room for two fields for each empty
// function in the class's prototype chain, and takes back what the first few
// objects leave unused. So Structure inherits from 126 empty functions. They are in
// the chain of the class only, not of its records.

import { defineHidden } from "../objects.ts";

/** V8's limit on the fields inside an object. */
const MAX_IN_OBJECT_FIELDS = 252;

/** Lets the objects of a base class's subclasses hold all their fields. */
export function reserveInObjectFields(Base: object): void {
  let chain = Function.prototype;
  for (let count = 0; count < MAX_IN_OBJECT_FIELDS; count += 2) {
    chain = Object.setPrototypeOf(() => {}, chain);
  }
  // Without this, `instanceof` would walk up the chain.
  defineHidden(Base, Symbol.hasInstance, chain[Symbol.hasInstance]);
  Object.setPrototypeOf(Base, chain);
}
