// Any class as the decoded side of `is.codec`, which means `instanceof`.

import { type Callable, nameOf } from "../../objects.ts";
import type { Emitter } from "../emitter.ts";
import type { JsonSchema } from "../json_schema.ts";
import { ScalarCheck } from "./scalar.ts";

export class InstanceCheck<Instance> extends ScalarCheck<Instance> {
  readonly expected: string;
  override readonly isFullyTested = true;
  readonly #Class: Callable;

  constructor(Class: Callable) {
    super();
    this.#Class = Class;
    this.expected = `an instance of ${nameOf(Class)}`;
  }

  matchesType(value: unknown): boolean {
    return this.isValidAsIs(value);
  }

  override isValidAsIs(value: unknown): value is Instance {
    return value instanceof this.#Class;
  }

  override emitTest(x: string, emitter: Emitter): string {
    return `${x} instanceof ${emitter.constant(this.#Class)}`;
  }

  /** A codec gives the schema of its encoded side instead. */
  jsonSchema(): JsonSchema {
    return {};
  }
}
