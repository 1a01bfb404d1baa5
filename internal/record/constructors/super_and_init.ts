// What `super(…)` and `this._init(…)` do in a hand-written constructor.

import { Binder } from "../../inspect/binder.ts";
import type { Declared } from "../../inspect/declared.ts";
import { isKeywords, takeUnopened } from "../../inspect/keywords.ts";
import { Lazy } from "../../lazy.ts";
import { asKeyed, isKeyed, nameOf, tagOf } from "../../objects.ts";
import { argumentError } from "../../values/repr.ts";
import { assertArgumentCount, bindArguments } from "../arguments.ts";
import type { ClassInfo } from "../class_info.ts";
import { binderOf, toParameter } from "../describer.ts";
import { MISSING } from "../field_parser.ts";
import type { ParsedFields } from "../interpreter.ts";
import type { CoreMethods, RecordMethods } from "../methods.ts";
import { PARSED } from "../storage.ts";
import { fillersOf } from "./fillers.ts";
import { type Handoff, reconcile, takeHandoff } from "./handoff.ts";
import { awaitInit, rejectKeywords } from "./unfilled.ts";

/** The state of a record between its `super()` and its last `_init`. */
interface Filling {
  readonly handoff?: Handoff | undefined;
  /** What `_init` has been given, with a hole for what it has not. */
  readonly passed: unknown[];
  calls: number;
  /** Stores the values, where `awaitInit` has put accessors in their place. */
  finish?: (parsed: ParsedFields) => void;
}

const fillings = new WeakMap<object, Filling>();

/**
 * The newest record that awaits its only `_init`. Keeping it here rather than in
 * `fillings` saves a WeakMap entry, which costs more than the rest of the call.
 */
let awaitingInit: object | undefined;

export function throwMisplacedInit(record: object): never {
  throw new TypeError(
    `Cannot fill ${
      nameOf(record.constructor)
    }: call this._init once, in a constructor ` +
      "whose super() has no arguments, or in a method that it calls",
  );
}

export function superAndInitOf(
  info: ClassInfo,
  { init, initFromObject, store, addEmptyFields }: CoreMethods,
): Pick<RecordMethods, "construct" | "fill"> {
  const { all, callers } = fillersOf(info);
  const endsWithInit = callers.length > 0 && all.at(-1) === callers.at(-1);
  const isSureToBeChecked = info.isUnchecked ||
    callers.at(-1)?.certain.some((clause) => clause[2] === "_init");
  const hasOnlyOneInit = isSureToBeChecked && endsWithInit && all.length === 1;

  function construct(this: object, ...args: unknown[]): object | void {
    const handoff = takeHandoff(info);
    if (args.length === 0 && all.length > 0) {
      if (!hasOnlyOneInit || handoff) return begin(this, handoff);
      if (awaitingInit) fillings.set(awaitingInit, { passed: [], calls: 0 });
      awaitingInit = this;
      addEmptyFields.value.call(this);
    } else if (handoff === undefined) init.value.call(this, ...args);
    else receive(this, handoff, ...args);
  }

  function receive(record: object, handoff: Handoff, ...args: unknown[]): void {
    store.value.call(
      record,
      PARSED,
      ...reconcile(info, bindArguments(info, args), handoff),
    );
    handoff.taker = record;
  }

  /** The fields come first and in order, however they are filled later. */
  function begin(record: object, handoff: Handoff | undefined): object | void {
    const filling: Filling = { handoff, passed: [], calls: 0 };
    if (handoff) handoff.taker = record;
    addEmptyFields.value.call(record);
    if (callers.length === 0) {
      return rejectKeywords(info, record, takeUnopened());
    }
    fillings.set(record, filling);
    if (isSureToBeChecked) return;
    filling.finish = awaitInit(info, store.value, record, filling.passed);
    if (handoff) handoff.complete = () => complete(record, filling);
  }

  function fill(record: object, locals: unknown): void {
    if (record !== awaitingInit) {
      return fillPart(
        record,
        locals,
        fillings.get(record) ?? throwMisplacedInit(record),
      );
    }
    awaitingInit = undefined;
    const left = initFromObject.value.call(record, locals);
    if (left !== PARSED) fillPart(record, left, { passed: [], calls: 0 });
  }

  /** Where a parent and a child both call `_init`, the last call finishes. */
  function fillPart(record: object, locals: unknown, filling: Filling): void {
    const { parameters } = callers[filling.calls++] ??
      throwMisplacedInit(record);
    const entries = isArguments(locals)
      ? entriesOfArguments(info, parameters, [...locals], all.length > 1)
      : entriesOfLocals(info, locals);
    for (const [name, value] of entries) {
      const at = info.positions.get(name) ??
        binderOf(info).fail(`_init was given ${name}, which is no field`);
      asKeyed(record)[name] = value;
      filling.passed[at] = value;
    }
    if (endsWithInit && filling.calls === callers.length) {
      complete(record, filling);
    }
  }

  function complete(
    record: object,
    { handoff, passed, finish }: Filling,
  ): void {
    fillings.delete(record);
    if (handoff) handoff.complete = undefined;
    info.declarations.forEach(({ name, optional }, at) => {
      if (at in passed) return;
      // An earlier constructor may have assigned it.
      passed[at] = finish ? handoff?.values[at] : asKeyed(record)[name];
      const isHandedOff = handoff && handoff.values[at] !== MISSING;
      if (passed[at] !== undefined || optional || isHandedOff) return;
      if (info.isByName) passed[at] = MISSING;
      else binderOf(info).fail(`missing argument "${name}"`);
    });
    const parsed = reconcile(info, passed, handoff);
    if (finish) finish(parsed);
    else store.value.call(record, PARSED, ...parsed);
  }

  return { construct: new Lazy(() => construct), fill };
}

function isArguments(value: unknown): value is IArguments {
  return tagOf(value) === "Arguments";
}

function entriesOfLocals(
  { name }: ClassInfo,
  locals: unknown,
): [string, unknown][] {
  if (!isKeyed(locals)) {
    throw argumentError(`fill ${name}`, "an object or arguments", locals);
  }
  const entries = Object.entries(locals);
  if (!entries.some(([, value]) => isKeywords(value))) return entries;
  throw new TypeError(
    `Cannot fill ${name}: its constructor cannot see into kw(); use call, or this._init(arguments)`,
  );
}

/** Binds a constructor's `arguments`, in its own order if it names the fields. */
function entriesOfArguments(
  info: ClassInfo,
  parameters: readonly Declared[],
  args: unknown[],
  isPart: boolean,
): [string, unknown][] {
  const own = parameters.map(({ name }) => name);
  const names = own.every((name) => info.positions.has(name))
    ? [...new Set([...own, ...info.names])]
    : info.names;
  // Only keywords and errors need a binder.
  function binder(): Binder {
    const fields = names.flatMap((name) => info.fieldNamed(name) ?? []);
    return new Binder(info.name, fields.map((field) => toParameter(field)));
  }
  const isPositional = !args.some(isKeywords);
  const values = isPositional ? args : binder().bind(args, true);
  const unseen = parameters.find((parameter, at) =>
    parameter.default && values[at] === undefined
  );
  if (unseen) {
    const advice = `use this._init({ ${own.join(", ")} })`;
    binder().fail(
      `arguments cannot see the default of "${unseen.name}"; ${advice}`,
    );
  }
  // A parent's constructor fills only its own part of a child.
  const least = isPart && args.length < names.length ? 0 : info.requiredCount;
  if (isPositional) assertArgumentCount(least, names.length, args.length);
  return names.flatMap((name, at) => at in values ? [[name, values[at]]] : []);
}
