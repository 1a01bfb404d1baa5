import { isObject } from "./objects.ts";

/** The object behind one of Vue's Proxies, in which a form keeps its draft. */
export function unwrapVueProxy<T>(value: T): T {
  // The Proxy answers to this name, though it has no such property.
  if (!isObject(value) || "__v_raw" in value) return value;
  const raw = Reflect.get(value, "__v_raw");
  return isObject(raw) && raw.constructor === value.constructor
    ? unwrapVueProxy(raw as T)
    : value;
}
