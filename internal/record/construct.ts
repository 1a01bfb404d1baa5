// The ways into a record other than a plain `new`: values that are checked
// already, and constructors that fill the fields themselves.

import { Binder } from "../inspect/binder.ts";
import type { Declared } from "../inspect/declared.ts";
import { isKeywords } from "../inspect/keywords.ts";
import { isKeyed, nameOf, tagOf } from "../values.ts";
import { misuse } from "./faults.ts";
import type { Fields } from "./identity.ts";
import { type Layout, toParameter } from "./layout.ts";
import type { Plan } from "./plan.ts";
import { bindFields, checkCount } from "./steps.ts";

/** Values by field position. A hole is a value that was not given. */
export type Values = unknown[];

/** A record between its `super()` and its last `_init`. */
interface Filling {
  readonly plan: Plan;
  readonly checked: Values;
  readonly given: Values;
  /** How many of the layout's fillers have had their turn. */
  turn: number;
}

/** What `build` hands to Structure's constructor, past those of subclasses. */
let handoff: { plan: Plan; checked: Values } | undefined;
const fillings = new WeakMap<object, Filling>();

/**
 * Makes a record that holds exactly these values, without checking them again.
 * Its constructors run, so it gets its private members; they supply the holes.
 */
export function build(plan: Plan, checked: Values): object {
  const outer = handoff;
  handoff = { plan, checked };
  try {
    return new plan.owner(...argumentsFor(plan.layout, checked));
  } finally {
    handoff = outer;
  }
}

/** Whether Structure's constructor need only call the plan's `init`. */
export function isPlainCall(plan: Plan, count: number): boolean {
  return handoff === undefined && (plan.isDirect || count > 0);
}

/** Structure's constructor, in every other case. */
export function construct(
  record: object,
  plan: Plan,
  ...args: unknown[]
): void {
  const { layout } = plan;
  const checked = handoff?.plan === plan ? handoff.checked : undefined;
  if (checked !== undefined) handoff = undefined;
  if (args.length === 0 && layout.fillers.length > 0) {
    // The fields come first and in order, however they are filled later.
    for (const name of layout.names) (record as Fields)[name] = undefined;
    if (layout.fillers.some(({ callsInit }) => callsInit)) {
      fillings.set(record, {
        plan,
        checked: checked ?? [],
        given: [],
        turn: 0,
      });
    }
  } else if (checked === undefined) plan.init.apply(record, args);
  else if (layout.names.every((_, at) => at in checked)) {
    plan.store.apply(record, checked);
  } else finish(record, plan, checked, bindFields(layout, args));
}

/** `_init`. Where a parent and a child both call it, the last call finishes. */
export function fill(record: object, values: unknown): void {
  const action = `fill ${nameOf(record.constructor)}`;
  const filling = fillings.get(record);
  if (filling === undefined) {
    throw new TypeError(
      `Cannot ${action}: call this._init once, in a constructor whose super() has no arguments`,
    );
  }
  const { plan, checked, given } = filling;
  const { layout } = plan;
  const turn = layout.fillers.findIndex(({ callsInit }, at) =>
    callsInit && at >= filling.turn
  );
  filling.turn = turn + 1;
  const isLast = filling.turn === layout.fillers.length;
  const entries = tagOf(values) === "Arguments"
    ? argumentsByName(
      layout,
      layout.fillers[turn]?.parameters ?? [],
      Array.from(values as IArguments),
      isLast && turn === 0,
    )
    : localsByName(values, action);
  for (const [name, value] of entries) {
    const at = layout.positions.get(name);
    if (at === undefined) {
      layout.binder.fail(`_init was given ${name}, which is no field`);
    }
    given[at!] = value;
    if (!isLast) (record as Fields)[name] = value;
  }
  if (!isLast) return;
  fillings.delete(record);
  layout.slots.forEach(({ name, optional }, at) => {
    if (optional || at in given || at in checked) return;
    // An earlier constructor may have assigned it.
    given[at] = (record as Fields)[name];
    if (given[at] === undefined) {
      layout.binder.fail(`missing argument "${name}"`);
    }
  });
  finish(record, plan, checked, given);
}

function finish(
  record: object,
  plan: Plan,
  checked: Values,
  given: Values,
): void {
  const values = plan.layout.slots.map((slot, at) =>
    at in checked
      ? checked[at]
      : slot.accept(slot.orDefault(given[at]), plan.owner)
  );
  plan.store.apply(record, values);
}

function localsByName(locals: unknown, action: string): [string, unknown][] {
  if (!isKeyed(locals)) throw misuse(action, "an object or arguments", locals);
  if (Object.values(locals).some(isKeywords)) {
    throw new TypeError(
      `Cannot ${action}: its constructor cannot see into kw(); use call, or this._init(arguments)`,
    );
  }
  return Object.entries(locals);
}

/** Binds a constructor's `arguments`, in its own order if it names the fields. */
function argumentsByName(
  layout: Layout,
  parameters: readonly Declared[],
  args: unknown[],
  isOnly: boolean,
): [string, unknown][] {
  const own = parameters.map(({ name }) => name);
  const names = own.every((name) => layout.positions.has(name))
    ? [...new Set([...own, ...layout.names])]
    : layout.names;
  const binder = new Binder(
    nameOf(layout.owner),
    names.map((name) => toParameter(layout.slot(name)!)),
  );
  const isPositional = !args.some(isKeywords);
  if (isPositional && args.length > names.length) {
    checkCount(layout, args.length);
  }
  const values = binder.bind(args, true);
  parameters.forEach(({ name, default: fallback }, at) => {
    if (fallback === undefined || values[at] !== undefined) return;
    binder.fail(
      `arguments cannot see the default of "${name}"; use this._init({ ${
        own.join(", ")
      } })`,
    );
  });
  if (isPositional && isOnly) checkCount(layout, args.length);
  return values.flatMap((value, at) => [[names[at]!, value]]);
}

/** What to call a hand-written constructor with, so that it sees these values. */
function argumentsFor(layout: Layout, values: Values): unknown[] {
  const { parameters = [], positions, names } = layout;
  return parameters.flatMap(({ name, kind, pattern }, at) => {
    if (kind === "varPositional") return [...values.slice(at)];
    if (pattern === undefined) return [values[positions.get(name) ?? at]];
    return [Object.fromEntries(names.map((name, at) => [name, values[at]]))];
  });
}
