// The story of the exercises, printed: `deno task demo`.

import {
  AttributeError,
  call,
  getSource,
  help,
  kw,
  namedtuple,
  signature,
  Stock,
  Structure,
} from "../mod.ts";

/** Prints a step as a prompt would: what is asked, then what comes of it. */
function show(step: () => unknown): void {
  console.log(
    `> ${getSource(step).replace(/^\(\)\s*=>\s*/, "").replace(/\s+/g, " ")}`,
  );
  try {
    const result = step();
    if (result !== undefined) console.log(result);
  } catch (error) {
    const meant = error instanceof AttributeError && error.suggestion;
    console.log(`${error}${meant ? ` (did you mean ${meant}?)` : ""}`);
  }
}

console.log("# A record: create it, print it, sell some\n");
const s = new Stock("GOOG", 100, 490.1);
show(() => new Stock("GOOG", 100, 490.1));
show(() => new Stock("GOOG", kw({ price: 490.1, shares: 100 })));
show(() => s.cost);
show(() => s.sell(20));
show(() => s);

console.log("\n# Mistakes are rejected\n");
// @ts-expect-error The compiler rejects it first.
show(() => s.share = 50);
show(() => s.shares = -50);
// @ts-expect-error And this one.
show(() => new Stock("AA", 50));

console.log("\n# Ask a function how it is called\n");
function add(x: number, y: number): number {
  "Adds two things";
  return x + y;
}
show(() => signature(add));
show(() => call(add, 1, kw({ y: 2 })));
show(() => help(add));
show(() => signature(Stock));

console.log("\n# Generated code\n");
class Point extends Structure {
  static override _fields = ["x", "y"];
}
show(() => getSource(Point.createInit()));
const Holding = namedtuple("Holding", "name shares price");
show(() => new Holding("GOOG", 100, 490.1));
