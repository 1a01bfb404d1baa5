/** Any function or class. */
export type Callable =
  | ((...args: never[]) => unknown)
  | (abstract new (...args: never[]) => unknown);

/** An object, as seen by code that goes by its keys. */
export type Keyed = Record<string, unknown>;

/** An object's built-in kind: `"Object"`, `"Array"`, `"Map"` and so on. */
export function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Whether a value keeps its data in named properties, unlike an array or a Map. */
export function isKeyed(value: unknown): value is Keyed {
  return Object.prototype.toString.call(value) === "[object Object]";
}

/** A quick test for an object literal or parsed JSON. It misses other plain objects. */
export function isLiteralObject(value: unknown): value is Keyed {
  return value?.constructor === Object;
}

/** An object, typed so that any of its properties can be read and written. */
export function asKeyed(object: object): Keyed {
  return object as Keyed;
}

/** Engines make this faster than `Object.hasOwn` inside `for … in`. */
export const { hasOwnProperty } = Object.prototype;

/** A property that has been read already. */
export interface KnownProperty {
  readonly key: string;
  readonly value: unknown;
}

/**
 * Adds a property to a plain object. Assigning an inherited name would run a setter,
 * as for `__proto__`, or throw if `Object.prototype` is frozen.
 */
export function setOwn(object: Keyed, key: string, value: unknown): void {
  if (!hasOwnProperty.call(Object.prototype, key)) {
    object[key] = value;
    return;
  }
  Object.defineProperty(object, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

/** A copy of an object's own properties, which does not run the `known` ones' getters again. */
export function copyWith(data: Keyed, known: readonly KnownProperty[]): Keyed {
  const copy: Keyed = {};
  for (const key of Object.keys(data)) {
    const property = known.find((property) => property.key === key);
    setOwn(copy, key, property ? property.value : data[key]);
  }
  return copy;
}

/** Whether a value is an object that no class made, in this realm or another. */
export function isPlain(value: unknown): value is Keyed {
  if (!isObject(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === Object.prototype || prototype === null ||
    Object.getPrototypeOf(prototype) === null &&
      Object.hasOwn(prototype, "isPrototypeOf");
}

export function isDate(value: unknown): value is Date {
  return isBuiltIn(value, Date, "getTime");
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  return isBuiltIn(value, Map, "entries");
}

export function isSet(value: unknown): value is Set<unknown> {
  return isBuiltIn(value, Set, "entries");
}

/** `instanceof` alone would miss one from another realm, as Jest makes them. */
function isBuiltIn(value: unknown, Class: Callable, method: string): boolean {
  return isObject(value) && method in value &&
    (value instanceof Class || tagOf(value) === Class.name);
}

/** Whether a value is one of Temporal's, none of which can be changed. */
export function isTemporal(value: unknown): boolean {
  return tagOf(value).startsWith("Temporal.");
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

/** The key of the method that the consoles of Deno, Node and Bun call. */
export const INSPECT: symbol = Symbol.for("nodejs.util.inspect.custom");

/** Sets what consoles show for a class's instances. */
export function showAs<T extends object>(
  prototype: T,
  show: (instance: T, depth?: number | null, options?: object) => string,
): void {
  defineHidden(prototype, INSPECT, function (this: T, ...how: []): unknown {
    // Returning the object itself asks for the console's own format.
    return isPrototype(this) ? this : show(this, ...how);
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

export function isNumeric(value: unknown): value is number | bigint {
  return typeof value === "number" || typeof value === "bigint";
}

/** Whether a value is an object other than a function. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** A map's entry for a key, which is made if there is none. */
export function entryOf<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): void },
  key: Key,
  make: () => Value,
): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

/** A subclass of this puts its private fields on an object that exists already. */
export class PrivateFieldStamper {
  constructor(object: object) {
    return object;
  }
}
