// What a hand-written constructor meets in Structure: `super(…)` and `_init`.

import { Binder } from "../../inspect/binder.ts";
import type { Declared } from "../../inspect/declared.ts";
import { isKeywords, takeUnopened } from "../../inspect/keywords.ts";
import { isKeyed, type Keyed, nameOf, tagOf } from "../../objects.ts";
import { argumentError } from "../../values/repr.ts";
import { binderOf, toParameter } from "../describer.ts";
import { assertArgumentCount, bind, type Verbs } from "../interpreter.ts";
import type { ClassInfo } from "../class_info.ts";
import { MISSING, PARSED, type Step } from "../steps.ts";
import { fillersOf } from "./fillers.ts";
import { type Handoff, reconcile, takeHandoff } from "./handoff.ts";
import { awaitInit, refuseKeywords } from "./unfilled.ts";

export interface Entrance {
  /** Takes `super`'s arguments. It may return a stand-in for the record. */
  readonly construct: (this: object, ...args: unknown[]) => object | void;
  /** `_init`. */
  readonly fill: (record: object, locals: unknown) => void;
}

/** A record between its `super()` and its last `_init`. */
interface Filling {
  readonly handoff?: Handoff | undefined;
  /** What `_init` has been given, with a hole for what it has not. */
  readonly passed: unknown[];
  /** How many times it has been called. */
  turns: number;
  /** Stores the values, where accessors have stood in for them. */
  store?: (values: unknown[]) => void;
}

const fillings = new WeakMap<object, Filling>();

/** The newest record that awaits its one `_init`. A WeakMap is too slow for each. */
let newest: object | undefined;

export function refuseInit(record: object): never {
  throw new TypeError(
    `Cannot fill ${
      nameOf(record.constructor)
    }: call this._init once, in a constructor ` +
      "whose super() has no arguments, or in a method that it calls",
  );
}

export function entranceOf(
  info: ClassInfo,
  steps: readonly Step[],
  verbs: Verbs,
): Entrance {
  const { init, adopt, store, blank } = verbs;
  const { all, callers } = fillersOf(info);
  const endsWithInit = callers.length > 0 && all.at(-1) === callers.at(-1);
  const isSure = info.isBare ||
    callers.at(-1)?.certain.some((clause) => clause[2] === "_init");
  const isSimple = isSure && endsWithInit && all.length === 1;
  const isFilledByHand = all.length > 0;

  function construct(this: object, ...args: unknown[]): object | void {
    const handoff = takeHandoff(this, info);
    if (args.length === 0 && isFilledByHand) {
      if (!isSimple || handoff) return begin(this, handoff);
      if (newest) fillings.set(newest, { passed: [], turns: 0 });
      blank.call(newest = this);
    } else if (handoff === undefined) init.call(this, ...args);
    else receive(this, handoff, ...args);
  }

  function receive(record: object, handoff: Handoff, ...args: unknown[]): void {
    const values = reconcile(info, steps, bind(info, args), handoff);
    store.call(record, PARSED, ...values);
  }

  /** The fields come first and in order, however they are filled later. */
  function begin(record: object, handoff: Handoff | undefined): object | void {
    const filling: Filling = { handoff, passed: [], turns: 0 };
    blank.call(record);
    if (callers.length === 0) {
      return refuseKeywords(info, record, takeUnopened());
    }
    fillings.set(record, filling);
    if (isSure) return;
    filling.store = awaitInit(info, steps, verbs, record, filling.passed);
    if (handoff) handoff.complete = () => complete(record, filling);
  }

  function fill(record: object, locals: unknown): void {
    if (record !== newest) {
      return fillInTurn(
        record,
        locals,
        fillings.get(record) ?? refuseInit(record),
      );
    }
    newest = undefined;
    if (adopt.call(record, locals)) return;
    fillInTurn(record, locals, { passed: [], turns: 0 });
  }

  /** Where a parent and a child both call `_init`, the last call finishes. */
  function fillInTurn(record: object, locals: unknown, filling: Filling): void {
    const { parameters } = callers[filling.turns++] ?? refuseInit(record);
    const entries = tagOf(locals) === "Arguments"
      ? bindArguments(
        info,
        parameters,
        [...locals as IArguments],
        all.length > 1,
      )
      : readLocals(info, locals);
    for (const [name, value] of entries) {
      const at = info.positions.get(name) ??
        binderOf(info).fail(`_init was given ${name}, which is no field`);
      filling.passed[at] = (record as Keyed)[name] = value;
    }
    if (endsWithInit && filling.turns === callers.length) {
      complete(record, filling);
    }
  }

  function complete(
    record: object,
    { handoff, passed, store: hold }: Filling,
  ): void {
    fillings.delete(record);
    if (handoff) handoff.complete = undefined;
    info.fields.forEach(({ name, optional }, at) => {
      if (at in passed) return;
      // An earlier constructor may have assigned it.
      passed[at] = hold ? handoff?.values[at] : (record as Keyed)[name];
      if (
        passed[at] !== undefined || optional ||
        handoff && handoff.values[at] !== MISSING
      ) return;
      if (info.isByName) passed[at] = MISSING;
      else binderOf(info).fail(`missing argument "${name}"`);
    });
    const values = reconcile(info, steps, passed, handoff);
    if (hold) hold(values);
    else store.call(record, PARSED, ...values);
  }

  return { construct, fill };
}

function readLocals({ name }: ClassInfo, locals: unknown): [string, unknown][] {
  if (!isKeyed(locals)) {
    throw argumentError(`fill ${name}`, "an object or arguments", locals);
  }
  if (!Object.values(locals).some(isKeywords)) return Object.entries(locals);
  throw new TypeError(
    `Cannot fill ${name}: its constructor cannot see into kw(); use call, or this._init(arguments)`,
  );
}

/** Binds a constructor's `arguments`, in its own order if it names the fields. */
function bindArguments(
  info: ClassInfo,
  parameters: readonly Declared[],
  args: unknown[],
  isPart: boolean,
): [string, unknown][] {
  const own = parameters.map(({ name }) => name);
  const names = own.every((name) => info.positions.has(name))
    ? [...new Set([...own, ...info.names])]
    : info.names;
  // Only keywords and errors need one.
  const binder = (): Binder =>
    new Binder(
      info.name,
      names.map((name) =>
        toParameter(info.members[info.positions.get(name)!]!)
      ),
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
  if (isPositional) {
    assertArgumentCount(
      isPart && args.length < names.length ? 0 : info.least,
      names.length,
      args.length,
    );
  }
  return values.flatMap((value, at) => [[names[at]!, value]]);
}
