// What one would write without this module.

export class Plain {
  declare name: string;
  declare shares: number;
  declare price: number;

  constructor(name: string, shares: number, price: number) {
    this.name = name;
    this.shares = shares;
    this.price = price;
  }
}

function checkName(name: string) {
  if (typeof name !== "string") throw new TypeError("name");
  return name;
}

function checkShares(shares: number) {
  if (!Number.isSafeInteger(shares) || shares < 0) throw new Error("shares");
  return shares;
}

function checkPrice(price: number) {
  if (!Number.isFinite(price) || price < 0) throw new Error("price");
  return price;
}

/** Checks each assignment, and still shows its fields to spread and JSON. */
export class WithAccessors {
  declare name: string;
  declare shares: number;
  declare price: number;
  #name: string;
  #shares: number;
  #price: number;

  constructor(name: string, shares: number, price: number) {
    this.#name = checkName(name);
    this.#shares = checkShares(shares);
    this.#price = checkPrice(price);
    Object.defineProperty(this, "name", WithAccessors.#accessors.name);
    Object.defineProperty(this, "shares", WithAccessors.#accessors.shares);
    Object.defineProperty(this, "price", WithAccessors.#accessors.price);
  }

  static #accessors = {
    name: {
      enumerable: true,
      get(this: WithAccessors) {
        return this.#name;
      },
      set(this: WithAccessors, name: string) {
        this.#name = checkName(name);
      },
    },
    shares: {
      enumerable: true,
      get(this: WithAccessors) {
        return this.#shares;
      },
      set(this: WithAccessors, shares: number) {
        this.#shares = checkShares(shares);
      },
    },
    price: {
      enumerable: true,
      get(this: WithAccessors) {
        return this.#price;
      },
      set(this: WithAccessors, price: number) {
        this.#price = checkPrice(price);
      },
    },
  };
}

/** The class that one would write for these fields. */
export function plainClass(names: string[]) {
  const body = names.map((name) => `this.${name} = ${name};`).join("");
  return new Function(`return class { constructor(${names}) { ${body} } }`)();
}
