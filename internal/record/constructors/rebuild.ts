// `from`, `fromRow` and `replace` through a hand-written constructor, which must
// run, or the record would lack its private members. The source suggests what to
// pass. What the constructor then really does is watched, and what that does not
// confirm is refused.

import { type Reading, REFUSED } from "../../checks/reading.ts";
import type { ValueError } from "../../errors.ts";
import { isObject, type Keyed } from "../../objects.ts";
import { equals } from "../../values/equals.ts";
import { keepsRules, type Rebuilder } from "../loops.ts";
import type { Model } from "../model.ts";
import { ABSENT, Checked, noteSecrets, toFields } from "../steps.ts";
import { type Handoff, handOff } from "./handoff.ts";
import { type Argument, argumentsOf, isShort } from "./parameters.ts";

const WAY_OUT =
  "name its parameters after the fields, with setSignature if it is minified, " +
  "and move any conversion to a static method";

/** One run of the constructor, and the values that it would have given the fields. */
interface Run {
  readonly record: object;
  readonly made: readonly unknown[];
  /** The values that the class's rules have seen. */
  readonly stored: readonly unknown[] | undefined;
}

export class Constructor implements Rebuilder {
  readonly supplied: ReadonlySet<number>;
  readonly #model: Model;
  readonly #arguments: Argument[];
  readonly #named: readonly number[];
  #hasLooked = false;

  constructor(model: Model) {
    this.#model = model;
    this.#arguments = argumentsOf(model);
    this.supplied = new Set(
      this.#arguments.flatMap(({ supplied }) => supplied),
    );
    // Without a class's source, nothing is known of its parameters.
    const isKnown = model.sources.every(({ text }) => text);
    this.#named = isKnown ? this.#arguments.flatMap(({ named }) => named) : [];
  }

  rebuild(
    values: unknown[],
    reading: Reading,
    old?: unknown[],
    changes?: unknown[],
  ): unknown {
    const model = this.#model;
    try {
      if (!this.#hasLooked) this.#findObjects(values);
      const open = this.#named.filter((at) => changes?.[at] !== ABSENT);
      let run = this.#run(values, open);
      this.#confirm(values, run);
      const followers = old ? this.#followers(old, open, run) : [];
      if (followers.length > 0) {
        run = this.#run(values, [...open, ...followers]);
      }
      const final = model.names.map((name) => (run.record as Keyed)[name]);
      const isJudged = final.every((value, at) =>
        Object.is(value, run.stored?.[at])
      );
      return isJudged || keepsRules(model, final, reading)
        ? run.record
        : REFUSED;
    } catch (error) {
      noteSecrets(model, toFields(model, values), reading);
      const { constructor, message, issues } = Object(error) as ValueError;
      const isOwnCheck = issues?.length > 0 &&
        message.split(/[ .:]/)[2] === model.name;
      return isOwnCheck
        ? reading.refuseAll(constructor as never, issues)
        : reading.threw(error);
    }
  }

  #refuse(reason: string, options?: ErrorOptions): never {
    throw new TypeError(
      `Cannot restore ${this.#model.name}: its constructor ${reason}`,
      options,
    );
  }

  #argumentsFor(values: readonly unknown[]): unknown[] {
    const given = values.map((value) => value === ABSENT ? undefined : value);
    return this.#arguments.map(({ field }) =>
      field === "all" ? toFields(this.#model, given) : given[field ?? -1]
    );
  }

  #construct(handoff: Handoff, args: unknown[]): Keyed {
    return handOff(handoff, () => new this.#model.owner(...args)) as Keyed;
  }

  /** Runs the constructor. Fields that are not `open` end up with the values given. */
  #run(values: readonly unknown[], open: readonly number[]): Run {
    const model = this.#model;
    const handoff: Handoff = { model, values, open: new Set(open) };
    let record: Keyed;
    try {
      record = this.#construct(handoff, this.#argumentsFor(values));
    } catch (cause) {
      const { guess } = this.#arguments.find(({ guess }) => guess) ?? {};
      const isMisfit = guess && cause instanceof TypeError &&
        !("issues" in cause) &&
        !cause.message.startsWith("Cannot restore");
      if (!isMisfit) throw cause;
      this.#refuse(
        `failed when given a field for ${guess.name} (${cause.message}); ${WAY_OUT}`,
        { cause },
      );
    }
    // If every value is open, it did no harm that another record took them.
    const isOurs = record === handoff.taker;
    if (!isOurs && handoff.open.size < values.length) {
      this.#refuse(`makes another ${model.name} first`);
    }
    handoff.complete?.();
    const made = model.members.map((member, at) => {
      const now = record[member.name], value = values[at];
      if (value !== ABSENT && !handoff.open.has(at) && !Object.is(now, value)) {
        record[member.name] = model.isGuarded(member)
          ? new Checked(value)
          : value;
      }
      return isOurs && handoff.stored && Object.is(now, handoff.stored[at])
        ? handoff.passed![at]
        : now;
    });
    return { record, made, stored: handoff.stored };
  }

  /** What the constructor makes of some values; nothing if it refuses them. */
  #try(
    values: readonly unknown[],
    open: readonly number[] = [],
  ): readonly unknown[] | undefined {
    try {
      return this.#run(values, open).made;
    } catch {
      return undefined;
    }
  }

  /** Finds the parameters that want an object of fields, by what is read of them. */
  #findObjects(values: readonly unknown[]): void {
    const model = this.#model;
    this.#hasLooked = true;
    this.#arguments.forEach((argument, at) => {
      if (!argument.guess) return;
      const args = this.#argumentsFor(values), value = args[at];
      let isObjectOfFields: boolean | undefined;
      function stop(verdict: boolean): never {
        throw isObjectOfFields ??= verdict;
      }
      args[at] = new Proxy({}, {
        get(_, key) {
          if (key === "constructor" || key === Symbol.toStringTag) return;
          if (
            key in Object(value) || key === Symbol.iterator ||
            key === Symbol.toPrimitive
          ) stop(false);
          if (model.positions.has(key as string)) stop(true);
        },
        ownKeys: () => stop(model.isByName || !isObject(value)),
      });
      try {
        this.#construct({ model, values, open: new Set() }, args);
      } catch {
        // The look is over, one way or another.
      }
      if (isObjectOfFields) this.#arguments[at] = { ...argument, field: "all" };
    });
  }

  /** A guess is right if the field comes out as it went in. */
  #confirm(values: readonly unknown[], { made }: Run): void {
    const { names } = this.#model;
    for (const { field, guess } of this.#arguments) {
      if (guess === undefined || field === undefined) continue;
      const changed = (field === "all" ? [...names.keys()] : [field]).filter((
        at,
      ) =>
        values[at] !== ABSENT && !this.#named.includes(at) &&
        !equals(made[at], values[at])
      );
      if (changed.length === 0) continue;
      if (field !== "all" && guess.isKept) {
        this.#refuse(`keeps ${guess.name}, which is no field; ${WAY_OUT}`);
      }
      if (field !== "all" && !(guess.feeds && isShort(guess.name))) continue;
      // It may be correcting the field, as it could by name, or converting from
      // something else. Only a correction leaves its own result alone.
      const at = changed.find((at) => this.#isCorrection(at, values, made));
      if (at !== undefined) {
        this.#refuse(
          `would change ${
            names[at]
          }, which it does not take by name; ${WAY_OUT}`,
        );
      }
    }
  }

  #isCorrection(
    at: number,
    values: readonly unknown[],
    made: readonly unknown[],
  ): boolean {
    const value = made[at];
    if (value === undefined || value === ABSENT || value !== value) {
      return false;
    }
    const fed = made.map((value, at) =>
      this.#named.includes(at) ? values[at] : value
    );
    return equals(this.#try(fed, [at])?.[at], value) && this.#reads(at, values);
  }

  /** Whether the constructor is given a field at all, rather than starting it off. */
  #reads(at: number, values: readonly unknown[]): boolean {
    const place = this.#arguments.findIndex(({ field }) => field === "all");
    if (this.#arguments.some(({ field }) => field === at)) return true;
    const model = this.#model, args = this.#argumentsFor(values);
    let isRead = false;
    Object.defineProperty(args[place], model.names[at]!, {
      get: () => (isRead = true, values[at]),
    });
    this.#construct({ model, values, open: new Set() }, args);
    return isRead;
  }

  /**
   * The fields that `replace` leaves alone, but that the constructor changes along
   * with the others. One that it would convert in any case keeps its value.
   */
  #followers(
    old: readonly unknown[],
    open: readonly number[],
    { made }: Run,
  ): number[] {
    const moved = this.#named.filter((at) =>
      !open.includes(at) && !equals(made[at], old[at])
    );
    const before = moved.length > 0 && open.length > 0 && this.#try(old);
    return moved.filter((at) => {
      if (!before || equals(before[at], made[at])) return false;
      if (equals(before[at], old[at])) return true;
      if (isObject(made[at])) return false;
      this.#refuse(
        `makes ${
          this.#model.names[at]
        } from other fields; give it too, or call the constructor`,
      );
    });
  }
}
