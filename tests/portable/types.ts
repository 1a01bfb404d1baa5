// The part of @std/testing/types that this project uses.

/** Whether the compiler holds two types to be the same one. */
export type IsExact<T, U> = (<V>() => V extends T ? 1 : 2) extends
  <V>() => V extends U ? 1 : 2 ? true
  : false;

/** Fails to compile unless its argument has the type `T`. */
export function assertType<T extends boolean>(_expectTrue: T) {}
