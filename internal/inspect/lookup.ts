// From a live function to its parameters: declared by hand, described by a base
// class, read from its source, or inherited.

import { ValueError } from "../errors.ts";
import { type Callable, nameOf, tagOf } from "../objects.ts";
import { Binder } from "./binder.ts";
import type { Declared } from "./declared.ts";
import {
  isClassSource,
  onlyForwards,
  readClass,
  readParameters,
} from "./outline.ts";
import type { Signature } from "./signature.ts";

/**
 * A base class whose constructor takes `...args` can say what each subclass
 * really takes, with a static {@link Describer} under this key.
 */
export const DESCRIBE = Symbol("describe");

export interface Describer<Subclass = Callable> {
  parameters(subclass: Subclass): readonly Declared[];
  /** One line for each field, for `help`. */
  fields(subclass: Subclass): readonly string[];
  /** Whether a call made the subclass, so that no file of the user's holds it. */
  isGenerated(subclass: Subclass): boolean;
}

/** What is known of one function. */
interface FunctionInfo {
  readonly name: string;
  /** Its own parameters; `undefined` for a class that takes its parent's. */
  readonly own: readonly Declared[] | undefined;
  /** Whether its constructor only passes `own` on, as compilers write it. */
  forwards: boolean;
  binder: Binder | undefined;
  signature: Signature | undefined;
  isClass: boolean | undefined;
}

const entries = new WeakMap<Callable, FunctionInfo>();
const { toString } = Function.prototype;
const NATIVE = /^function[^(]*\(\)\s*\{\s*\[native code\]\s*\}\s*$/;

/** `action` completes "Cannot …". */
export function requireFunction(value: unknown, action: string): void {
  if (typeof value !== "function") {
    throw new TypeError(
      `Cannot ${action}: expected a function, received ${tagOf(value)}`,
    );
  }
}

/** A function's text, whatever its own `toString` says; none if it is native. */
export function sourceOf(fn: Callable): string | undefined {
  const source = toString.call(fn);
  return NATIVE.test(source) ? undefined : source;
}

export function requireSource(fn: Callable, action: string, hint = ""): string {
  const source = sourceOf(fn);
  if (source !== undefined) return source;
  throw new ValueError(
    `Cannot ${action}: ${
      nameOf(fn)
    } is native, bound or a Proxy, so it has no source${hint}`,
  );
}

/** The class that a class extends; `undefined` for `extends null`. */
export function parentOf(fn: Callable): Callable | undefined {
  const parent = Object.getPrototypeOf(fn);
  return typeof parent === "function" && parent !== Function.prototype
    ? parent
    : undefined;
}

export function declare(
  fn: Callable,
  own: readonly Declared[] | undefined,
  name = nameOf(fn),
): FunctionInfo {
  const entry = {
    name,
    own,
    forwards: false,
    binder: undefined,
    signature: undefined,
    isClass: undefined,
  };
  entries.set(fn, entry);
  return entry;
}

/** The parameters that were declared for a function, or that have been read already. */
export function knownParameters(fn: Callable): FunctionInfo["own"] {
  return entries.get(fn)?.own;
}

/** A function's entry, with a binder for the parameters that it has now. */
export function lookUp(fn: Callable): FunctionInfo & { binder: Binder } {
  const entry = entries.get(fn) ?? read(fn, fn);
  // What is inherited may change, so only a function's own part is kept.
  const parameters = !entry.forwards && entry.own || inherited(fn, fn);
  if (entry.binder?.parameters !== parameters) {
    entry.binder = new Binder(entry.name, parameters);
    entry.signature = undefined;
  }
  return entry as FunctionInfo & { binder: Binder };
}

/** Whether a function must be called with `new`, as far as that shows. */
export function isClass(fn: Callable): boolean {
  const source = sourceOf(fn);
  if (source !== undefined) return isClassSource(source);
  const converters: unknown[] = [String, Number, Boolean, Symbol, BigInt];
  return Object.getOwnPropertyDescriptor(fn, "prototype")?.writable === false &&
    !converters.includes(fn);
}

function read(fn: Callable, asked: Callable): FunctionInfo {
  if (Object.hasOwn(fn, DESCRIBE)) return declare(fn, undefined);
  const name = nameOf(fn);
  const action = `read the signature of ${fn === asked ? name : nameOf(asked)}`;
  const source = requireSource(fn, action, "; declare one with setSignature");
  const own = readParameters(source, action);
  const entry = declare(fn, own, name);
  entry.forwards = own !== undefined &&
    own.every(({ kind }) => kind === "varPositional") &&
    isClassSource(source) && onlyForwards(readClass(source, action));
  return entry;
}

const NONE: readonly Declared[] = [];

function inherited(
  fn: Callable | undefined,
  asked: Callable,
): readonly Declared[] {
  if (fn === undefined) return NONE;
  const { own, forwards } = entries.get(fn) ?? read(fn, asked);
  if (own && !forwards) return own;
  try {
    const describer = Object.hasOwn(fn, DESCRIBE) && describerOf(fn);
    return describer
      ? describer.parameters(asked)
      : inherited(parentOf(fn), asked);
  } catch (error) {
    // Where the parent cannot say, as Map cannot, `...args` is still true.
    if (own) return own;
    throw error;
  }
}

export function describerOf(fn: Callable): Describer | undefined {
  return Reflect.get(fn, DESCRIBE);
}
