// From a class to the functions that make its records. Every `new` comes this
// way, so the answer is kept on the class, where the engine can fold it away.

import { defineHidden } from "../values.ts";
import { generate } from "./generate.ts";
import { interpret } from "./interpret.ts";
import { type Class, type Layout, layoutOf } from "./layout.ts";
import type { Makers } from "./steps.ts";

export interface Plan extends Makers {
  readonly owner: Class;
  readonly layout: Layout;
  /** Whether no hand-written constructor stands between `new` and `init`. */
  readonly isDirect: boolean;
}

const PLAN = Symbol("plan");

export function planOf(Class: Class): Plan {
  const plan = (Class as { [PLAN]?: Plan })[PLAN];
  // A subclass inherits the property, and needs a plan of its own.
  return plan !== undefined && plan.owner === Class
    ? plan
    : makePlan(layoutOf(Class));
}

export function makePlan(layout: Layout): Plan {
  const { owner } = layout.requireFields();
  const makers = generate(layout) ?? interpret(layout);
  const { init, store } = makers;
  const isDirect = layout.parameters === undefined;
  // With no key to look for, the short cut would take `null` for an object.
  const adopt = isDirect && layout.names.length > 0
    ? makers.adopt
    : () => undefined;
  const plan = { owner, layout, isDirect, init, store, adopt };
  defineHidden(owner, PLAN, plan);
  return plan;
}
