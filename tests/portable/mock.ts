// The part of @std/testing/mock that this project uses.

import { strictEqual } from "node:assert";

interface Spy<Args extends unknown[], Return> {
  (...args: Args): Return;
  calls: { args: Args }[];
}

export function spy<Args extends unknown[], Return>(
  func: (...args: Args) => Return,
): Spy<Args, Return> {
  const calls: { args: Args }[] = [];
  return Object.assign(function (this: unknown, ...args: Args) {
    calls.push({ args });
    return func.apply(this, args);
  }, { calls });
}

export function assertSpyCalls(
  spy: { calls: unknown[] },
  expectedCalls: number,
) {
  strictEqual(spy.calls.length, expectedCalls);
}
