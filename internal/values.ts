/** Any function or class. */
export type Callable =
  | ((...args: never[]) => unknown)
  | (abstract new (...args: never[]) => unknown);

/** An object's built-in kind: `"Object"`, `"Array"`, `"Map"` and so on. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value keeps its data in named properties, unlike an array or a Map. */
export function isKeyed(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** Whether a value is an object that no class made. */
export function isPlain(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null;
}

/** Whether a value is a typed array, which a DataView is not. */
export function isTypedArray(
  value: object,
): value is ArrayLike<unknown> & Iterable<unknown> {
  return ArrayBuffer.isView(value) && "length" in value;
}

/** A function's name, read without running a static getter called `name`. */
export function nameOf(fn: object): string {
  const name = Object.getOwnPropertyDescriptor(fn, "name")?.value;
  return typeof name === "string" && name !== "" ? name : "anonymous";
}

/** An object, then its prototypes, nearest first. */
export function* lineage(object: object | null): Generator<object> {
  for (; object !== null; object = Object.getPrototypeOf(object)) yield object;
}

/** Adds a property that, like a method, stays out of sight of `Object.keys`. */
export function defineHidden(
  target: object,
  key: PropertyKey,
  value: unknown,
): void {
  Object.defineProperty(target, key, {
    value,
    writable: true,
    configurable: true,
  });
}

/** Sets what the consoles of Deno, Node and Bun show for a class's instances. */
export function showAs<T extends object>(
  prototype: T,
  show: (instance: T) => string,
): void {
  const key = Symbol.for("nodejs.util.inspect.custom");
  defineHidden(prototype, key, function (this: T): unknown {
    // Returning the object itself asks for the console's own format.
    return isPrototype(this) ? this : show(this);
  });
}

/** Whether an object is some class's `prototype`, and so no instance. */
export function isPrototype(object: object): boolean {
  return Object.hasOwn(object, "constructor") &&
    object.constructor?.prototype === object;
}

/** Whether a value is text that can follow a dot, as reserved words can. */
export function isIdentifier(name: unknown): name is string {
  return typeof name === "string" &&
    /^[\p{IDS}$_][\p{IDC}$\u200c\u200d]*$/u.test(name);
}

/** Whether a value is an object other than a function. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** A subclass of this puts its private fields on an object that exists already. */
export class Onto {
  constructor(object: object) {
    return object;
  }
}
