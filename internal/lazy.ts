/**
 * A value that is made on first use. It then becomes an own property that is never
 * written again, so an optimising compiler can treat it as a constant.
 */
export class Lazy<T> {
  readonly #make: () => T;

  constructor(make: () => T) {
    this.#make = make;
  }

  get value(): T {
    const value = this.#make();
    Reflect.defineProperty(this, "value", { value });
    return value;
  }
}
