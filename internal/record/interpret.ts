// A class's initialiser as a loop, for where generating code is forbidden.

import { Onto } from "../values.ts";
import type { Fields } from "./identity.ts";
import type { Layout } from "./layout.ts";
import { bindFields, type Makers, type Step, stepsOf } from "./steps.ts";

/** Keeps the values behind a record's accessors. */
class Held extends Onto {
  readonly #values: unknown[];

  constructor(record: object, values: unknown[]) {
    super(record);
    this.#values = values;
  }

  static accessor(at: number, assign: Step): PropertyDescriptor {
    return {
      enumerable: true,
      get(this: Held): unknown {
        return this.#values[at];
      },
      set(this: Held, value: unknown): void {
        this.#values[at] = assign(value);
      },
    };
  }
}

export function interpret(layout: Layout): Makers {
  const steps = layout.slots.map((slot) => stepsOf(slot, layout));
  const accessors = layout.slots.map((slot, at) =>
    layout.isGuarded(slot) && Held.accessor(at, steps[at]!.assign)
  );
  const hasAccessors = accessors.some(Boolean);

  function init(this: object, ...args: unknown[]): void {
    const values = bindFields(layout, args).map((value, at) => {
      const { passes, accept } = steps[at]!;
      return passes(value) ? value : accept(value);
    });
    store.apply(this, values);
  }

  function store(this: object, ...values: unknown[]): void {
    if (hasAccessors) new Held(this, values);
    layout.names.forEach((name, at) => {
      const accessor = accessors[at];
      if (accessor) Object.defineProperty(this, name, accessor);
      else (this as Fields)[name] = values[at];
    });
    if (layout.frozen) Object.freeze(this);
  }

  function valuesOf(record: object): unknown[] {
    return layout.names.map((name) => (record as Fields)[name]);
  }

  return { init, store, valuesOf, adopt: () => undefined };
}
