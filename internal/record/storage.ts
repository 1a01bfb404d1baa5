// How a finished record keeps its values safe: frozen, or behind accessors.

import { PrivateFieldStamper } from "../objects.ts";
import type { ClassInfo } from "./class_info.ts";
import type { Step } from "./steps.ts";

class Probe extends PrivateFieldStamper {
  #_: undefined;
}

/** A proposed rule of the language keeps `#private` members off a frozen object. */
function canAddPrivate(): boolean {
  try {
    return Boolean(new Probe(Object.freeze({})));
  } catch {
    return false;
  }
}

/** A subclass adds its `#private` members after Structure has frozen the record. */
export function freezerOf(
  { names, sources }: ClassInfo,
): (record: object) => void {
  if (!sources.some(({ hasPrivate }) => hasPrivate) || canAddPrivate()) {
    return Object.freeze;
  }
  return (record) => {
    for (const name of names) {
      const { set } = Object.getOwnPropertyDescriptor(record, name)!;
      Object.defineProperty(record, name, {
        configurable: false,
        ...!set && { writable: false },
      });
    }
  };
}

/** An accessor has been called on something that only stands for the record. */
export function refuseProxy(info: ClassInfo): never {
  throw new TypeError(
    `Cannot use ${info.name} behind a Proxy, as in a reactive store: it checks ` +
      "assignments; declare it with { frozen: true } or { checkAssignment: false }",
  );
}

/** Keeps the values behind a record's accessors, where no code is generated. */
export class Held extends PrivateFieldStamper {
  readonly #values: unknown[];

  constructor(record: object, values: unknown[]) {
    super(record);
    this.#values = values;
  }

  static accessor(
    info: ClassInfo,
    at: number,
    { assign }: Step,
  ): PropertyDescriptor {
    const valuesOf = (record: object): unknown[] =>
      #values in record ? record.#values : refuseProxy(info);
    return {
      enumerable: true,
      get(): unknown {
        return valuesOf(this)[at];
      },
      set(value: unknown): void {
        valuesOf(this)[at] = assign(value, this);
      },
    };
  }
}
