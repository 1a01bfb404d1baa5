// The program that each host runs, and what it must print.

/** It is both TypeScript and JavaScript. */
export function programFor(specifier: string): string {
  return `import { AttributeError, field, is, kw, signature, Stock } from "${specifier}";

const s = new Stock("GOOG", 100, 490.1);
s.sell(0);
console.log(s);
try {
  // @ts-expect-error The types must know that there is no such field.
  s.share = 50;
} catch (error) {
  console.log(error instanceof AttributeError && error.message);
}
console.log(signature(Stock));
console.log(signature(s.sell));

class Lot extends Stock.withFields([field("fee", is.number)]) {}
const lot = new Lot("AA", 1, 2, kw({ fee: 0.5 }));
// @ts-expect-error They must know that the new field is a number, too.
console.log(lot.fee.length ?? lot);
`;
}

export const EXPECTED = `Stock('GOOG', 100, 490.1)
No attribute share
<Signature (name, shares, price)>
<Signature (count)>
Lot('AA', 1, 2, 0.5)
`;
