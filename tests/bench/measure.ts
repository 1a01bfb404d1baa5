// Ways to take one figure.

import process from "node:process";
import { run } from "../support/process.ts";

/** Takes a figure, in nanoseconds or in bytes. */
export type Round = () => number | Promise<number>;

/** The ways to do one kind of work, by name. Each sets itself up when called. */
export type Subjects = Record<string, () => Round | Promise<Round>>;

/** How many inputs there are, and how many results stay alive. */
export const SIZE = 1024;

const kept = new Array<unknown>(SIZE).fill(null);

function repeat(step: (at: number) => unknown, count: number) {
  const start = performance.now();
  for (let i = 0; i < count; i++) kept[i % SIZE] = step(i % SIZE);
  return performance.now() - start;
}

/**
 * The time of one step, once the engine has warmed to it. Work that is quicker
 * than the loop around it is done many `times` in a step.
 */
export function timeOf(step: (at: number) => unknown, times = 1): Round {
  let count = 1;
  for (let warm = 0; warm < 5;) {
    if (repeat(step, count) < 20) count *= 2;
    else warm++;
  }
  return () => repeat(step, count) * 1e6 / count / times;
}

/** Keeps only the newest result, as a thousand long lists would fill the heap. */
export function timeOfOne(step: () => unknown): Round {
  const newest: unknown[] = [];
  return timeOf(() => void (newest[0] = step()));
}

/** The mean time of a step over inputs that it has never seen. */
export function firstTimeOf<T>(
  fresh: () => T[],
  step: (input: T) => unknown,
): Round {
  function round() {
    const inputs = fresh();
    const start = performance.now();
    inputs.forEach((input, i) => kept[i % SIZE] = step(input));
    return (performance.now() - start) * 1e6 / inputs.length;
  }
  for (let warm = 0; warm < 20; warm++) round();
  return round;
}

/** The heap that each of many results takes, with its place in an array. */
export function memoryOf(step: (at: number) => unknown, length = 1e6): Round {
  function used() {
    Reflect.get(globalThis, "gc")();
    return process.memoryUsage().heapUsed;
  }
  return () => {
    const before = used();
    const all = Array.from({ length }, (_, i) => step(i % SIZE));
    return (used() - before) / all.length;
  };
}

/** The time to import a module in a new process, from a warm cache. */
export function importTimeOf(specifier: string): Round {
  const script = `const start = performance.now();
    await import(${JSON.stringify(specifier)});
    console.log(performance.now() - start);`;
  return async () => 1e6 * +await run(Deno.execPath(), ["eval", script]);
}
