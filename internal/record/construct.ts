// Structure's constructor and `_init`, where a call does not go straight to the
// initialiser: values were handed off, or a constructor fills the fields itself.

import { Binder } from "../inspect/binder.ts";
import type { Declared } from "../inspect/declared.ts";
import { isKeywords } from "../inspect/keywords.ts";
import { isKeyed, nameOf, tagOf } from "../values.ts";
import { finish, type Handoff, takeHandoff, type Values } from "./build.ts";
import { misuse } from "./faults.ts";
import type { Fields } from "./identity.ts";
import { type Layout, toParameter } from "./layout.ts";
import type { Plan } from "./plan.ts";
import { bindFields, checkCount } from "./steps.ts";

/** A record between its `super()` and its last `_init`. */
interface Filling {
  readonly plan: Plan;
  readonly handoff: Handoff | undefined;
  readonly passed: Values;
  /** Which of the layout's fillers called `_init` last. */
  turn: number;
}

const fillings = new WeakMap<object, Filling>();

export function construct(
  record: object,
  plan: Plan,
  ...args: unknown[]
): void {
  const { layout } = plan;
  const handoff = takeHandoff(record, plan);
  if (args.length === 0 && layout.fillers.length > 0) {
    // The fields come first and in order, however they are filled later.
    for (const name of layout.names) (record as Fields)[name] = undefined;
    if (layout.fillers.some(({ callsInit }) => callsInit)) {
      fillings.set(record, { plan, handoff, passed: [], turn: -1 });
    }
  } else if (handoff === undefined) plan.init.apply(record, args);
  else if (plan.isDirect) plan.store.apply(record, handoff.checked);
  else finish(record, plan, bindFields(layout, args), handoff);
}

/** `_init`. Where a parent and a child both call it, the last call finishes. */
export function fill(record: object, values: unknown): void {
  const filling = fillings.get(record);
  if (filling === undefined) {
    throw new TypeError(
      `Cannot ${
        actionOn(record)
      }: call this._init once, in a constructor whose super() has no arguments`,
    );
  }
  const { layout } = filling.plan;
  const { fillers, positions } = layout;
  filling.turn = fillers.findIndex(({ callsInit }, at) =>
    callsInit && at > filling.turn
  );
  const entries = tagOf(values) === "Arguments"
    ? bindArguments(
      layout,
      fillers[filling.turn]?.parameters,
      values as IArguments,
    )
    : readLocals(record, values);
  for (const [name, value] of entries) {
    if (!positions.has(name)) {
      layout.binder.fail(`_init was given ${name}, which is no field`);
    }
    filling.passed[positions.get(name)!] = (record as Fields)[name] = value;
  }
  if (filling.turn === fillers.length - 1) complete(record, filling);
}

function complete(record: object, { plan, handoff, passed }: Filling): void {
  fillings.delete(record);
  plan.layout.slots.forEach(({ name, optional }, at) => {
    if (at in passed) return;
    // An earlier constructor may have assigned it.
    passed[at] = (record as Fields)[name];
    const isMissing = passed[at] === undefined &&
      !(at in (handoff?.checked ?? []));
    if (isMissing && !optional) {
      plan.layout.binder.fail(`missing argument "${name}"`);
    }
  });
  finish(record, plan, passed, handoff);
}

/** What completes "Cannot …" in an error from `_init`. */
function actionOn(record: object): string {
  return `fill ${nameOf(record.constructor)}`;
}

function readLocals(record: object, locals: unknown): [string, unknown][] {
  if (!isKeyed(locals)) {
    throw misuse(actionOn(record), "an object or arguments", locals);
  }
  if (Object.values(locals).some(isKeywords)) {
    throw new TypeError(
      `Cannot ${
        actionOn(record)
      }: its constructor cannot see into kw(); use call, or this._init(arguments)`,
    );
  }
  return Object.entries(locals);
}

/** Binds a constructor's `arguments`, in its own order if it names the fields. */
function bindArguments(
  layout: Layout,
  parameters: readonly Declared[] = [],
  [...args]: IArguments,
): [string, unknown][] {
  const own = parameters.map(({ name }) => name);
  const names = own.every((name) => layout.positions.has(name))
    ? [...new Set([...own, ...layout.names])]
    : layout.names;
  // Only keywords and errors need one.
  const binder = (): Binder =>
    new Binder(
      nameOf(layout.owner),
      names.map((name) => toParameter(layout.slot(name)!)),
    );
  const isPositional = !args.some(isKeywords);
  const values = isPositional ? args : binder().bind(args, true);
  parameters.forEach(({ name, default: fallback }, at) => {
    if (fallback === undefined || values[at] !== undefined) return;
    binder().fail(
      `arguments cannot see the default of "${name}"; use this._init({ ${
        own.join(", ")
      } })`,
    );
  });
  // A parent's constructor fills only its own part of a child.
  const mayBeShort = layout.fillers.length > 1 && args.length < names.length;
  if (isPositional && !mayBeShort) checkCount(layout, args.length);
  return values.flatMap((value, at) => [[names[at]!, value]]);
}
