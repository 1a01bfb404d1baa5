// What an editor makes of a class that is declared by name.

import { deepStrictEqual, ok } from "node:assert";
import { openInEditor } from "./service.ts";

const LINE = `import { field, is, replace, Structure } from "./mod.ts";
class Line extends Structure.withFields({
  item: is.string,
  /** In cents. */
  price: is.bigint,
  count: field(is.integer, { default: 1 }),
}, { frozen: true }) {}
class Gift extends Line.withFields({ from: is.string }) {}
const line = new Line({ item: "tea", price: 1n });
const gift = new Gift({ item: "tea", price: 1n, from: "A" });
`;

function tryNavigating() {
  const text = `${LINE}replace(line, { price: 2n }); gift.price; line.price;`;
  const { service, file } = openInEditor(text);
  const places = [...text.matchAll(/price/g)].map(({ index }) => index);
  for (const place of places.slice(-2)) {
    const hover = service.getQuickInfoAtPosition(file, place);
    deepStrictEqual(hover?.documentation?.[0]?.text, "In cents.");
    const [definition] = service.getDefinitionAtPosition(file, place) ?? [];
    deepStrictEqual(definition?.textSpan.start, places[0]);
    const renamed = service.findRenameLocations(file, place, false, false, {})!;
    deepStrictEqual(
      renamed.map(({ textSpan }) => textSpan.start).sort((a, b) => a - b),
      places,
    );
  }
  console.log("ok  hover, go-to-definition and rename work on a field");
}

function tryMistakes() {
  const table = {
    '{ item: "tea", price: true }': "price",
    '{ item: "tea" }': "'price' is missing",
    '{ item: "tea", price: 1n, cuont: 2 }': "'cuont'",
  };
  const calls = Object.keys(table).map((given) => `new Line(${given});`);
  const errors = openInEditor(LINE + calls.join("\n")).errors();
  deepStrictEqual(errors.length, calls.length);
  Object.values(table).forEach((key, at) =>
    ok(errors[at]!.includes(key) && errors[at]!.length < 500, errors[at])
  );
  console.log(
    "ok  a wrong, missing or misspelt key is one short error that names it",
  );
}

tryNavigating();
tryMistakes();
