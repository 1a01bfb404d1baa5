// From a class to the functions that make its records. Every `new` comes this
// way, so the answer is kept on the class, where the engine can fold it away.

import { defineHidden } from "../values.ts";
import { generate } from "./generate.ts";
import { setShape } from "./identity.ts";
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

/**
 * A class's plan, or else a parent's. Being tiny, this is inlined early enough
 * for the engine to treat the plan as a constant and inline its functions, too.
 */
export function nearestPlan(Class: object): Plan | undefined {
  return (Class as { [PLAN]?: Plan })[PLAN];
}

export function planOf(Class: Class): Plan {
  const plan = nearestPlan(Class);
  return plan?.owner === Class ? plan : makePlan(layoutOf(Class));
}

export function makePlan(layout: Layout): Plan {
  const { owner, names, isTuple } = layout.requireFields();
  const makers = generate(layout) ?? interpret(layout);
  const { init, store, valuesOf } = makers;
  const isDirect = layout.parameters === undefined;
  // With no key to look for, the short cut would take `null` for an object.
  const adopt = isDirect && names.length > 0 ? makers.adopt : () => undefined;
  const plan = { owner, layout, isDirect, init, store, adopt, valuesOf };
  defineHidden(owner, PLAN, plan);
  setShape({ owner, names, isTuple, valuesOf });
  return plan;
}
