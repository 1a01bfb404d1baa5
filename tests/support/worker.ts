import { Stock } from "../../mod.ts";

addEventListener("message", (event) => {
  const stock = Stock.from((event as MessageEvent).data);
  Reflect.get(self, "postMessage")({ stock, cost: stock.cost });
});
