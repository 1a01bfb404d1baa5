// Ordinary classes, for compilers to rewrite. Each case uses one in every way, and
// returns what it saw. A minifier changes class names, so none prints one.

import { call, field, is, kw, replace, Structure } from "../../mod.ts";

/** A bundler renames any parameter that shares this name. */
export const depth = 0;

function trial<T extends Structure>(
  Class: { prototype: T; from: typeof Structure.from },
  record: T,
  changes: object,
): T[] {
  const copy = Class.from(JSON.parse(JSON.stringify(record)));
  return [record, copy, replace(record, changes as never)];
}

export const CASES: Record<string, () => unknown> = {
  "listed fields"() {
    class Point extends Structure {
      static override _fields = ["x", "y"];
    }
    return trial(Point, new Point(1, kw({ y: 2 })), { x: 3 });
  },

  "a model by name"() {
    class Line
      extends Structure.withFields({ item: is.string, price: is.bigint }, {
        frozen: true,
      }) {}
    class Order extends Structure.withFields({
      id: field(is.integer, { alias: "order_id" }),
      lines: is.array(Line),
    }) {}
    return trial(
      Order,
      call(Order, kw({ id: 1, lines: [{ item: "tea", price: 5 }] })),
      { id: 2 },
    );
  },

  "a class field"() {
    class Page extends Structure.withFields([field("url", is.string)]) {
      hits = 0;
    }
    return trial(Page, new Page("a"), { url: "b" }).map((
      page,
    ) => [page, ++page.hits]);
  },

  "a class field and a constructor"() {
    class Page extends Structure.withFields([field("url", is.string)]) {
      hits = 0;
      constructor(url: string) {
        super(url.toLowerCase());
      }
    }
    return trial(Page, new Page("A"), { url: "b" }).map((
      page,
    ) => [page, ++page.hits]);
  },

  "a private member, frozen"() {
    class Circle extends Structure.withFields([field("radius", is.number)], {
      frozen: true,
    }) {
      #width = 2 * this.radius;
      get width() {
        return this.#width;
      }
    }
    return trial(Circle, new Circle(1), { radius: 2 }).map(({ width }) =>
      width
    );
  },

  "parameter properties"() {
    class Box extends Structure {
      constructor(public width: number, public depth: number = 1) {
        super();
      }
    }
    Box.setFields();
    return [trial(Box, new Box(1, 2), { depth: 3 }), Box.from({ width: 5 })];
  },

  "_init"() {
    class Span extends Structure {
      constructor(from: number, depth = from + 1) {
        super();
        this._init({ from, depth });
      }
    }
    Span.setFields();
    return [trial(Span, new Span(1), { depth: 3 }), Span.from({ from: 5 })];
  },

  "reordered parameters"() {
    class Place extends Structure {
      static override _fields = ["lat", "lon"];
      constructor(lon: number, lat: number) {
        super(lat, lon);
        this._label = `${lat} north`;
      }
    }
    return trial(Place, new Place(1, 2), { lat: 3 }).map((place) => ({
      ...place,
    }));
  },

  "a field that is started off"() {
    class Counter extends Structure {
      static override _fields = ["name", "count"];
      declare name: string;
      declare count: number;
      constructor(name: string, verbose = false) {
        super();
        this.name = name;
        this.count = 0;
        this._verbose = verbose;
      }
    }
    const counter = Object.assign(new Counter("a"), { count: 5 });
    return trial(Counter, counter, { name: "b" }).map((counter) => ({
      ...counter,
    }));
  },

  "a conversion under a mixin"() {
    class Money extends Structure.withFields([field("cents", is.integer)]) {
      constructor(dollars: number) {
        super(dollars * 100);
      }
    }
    class Audited extends Money {
      constructor(...args: [number]) {
        super(...args);
        this._audited = true;
      }
    }
    return trial(Audited, new Audited(5), { cents: 7 });
  },

  "an object of options"() {
    class Server extends Structure.withFields([
      field("host", is.string),
      field("port", is.integer),
    ]) {
      constructor({ host, port = 80 }: { host: string; port?: number }) {
        super(host, port);
      }
    }
    return [
      trial(Server, new Server({ host: "a" }), { port: 1 }),
      Server.from({ host: "b" }),
    ];
  },

  "parameters that are sorted"() {
    class Range extends Structure.withFields([
      field("low", is.number),
      field("high", is.number),
    ]) {
      constructor(low: number, high: number) {
        super(Math.min(low, high), Math.max(low, high));
      }
    }
    return trial(Range, new Range(5, 1), { low: 10 });
  },

  "a constructor that trims"() {
    class Tag extends Structure.withFields([
      field("id", is.integer),
      field("text", is.string),
    ]) {
      constructor(id: number, text: string) {
        super(id, text.trim());
      }
    }
    return trial(Tag, new Tag(1, " a "), { text: " b " });
  },

  "a constructor that clamps"() {
    class Volume extends Structure.withFields([field("level", is.number)], {
      frozen: true,
    }) {
      constructor(level: number) {
        super(Math.min(Math.max(level, 0), 10));
      }
    }
    return [
      trial(Volume, new Volume(11), { level: 3 }),
      Volume.from({ level: 12 }),
    ];
  },

  "a constructor with defaults"() {
    class Job extends Structure.withFields([
      field("id", is.integer),
      field("email", is.string),
      field("options", is.dict(is.integer)),
    ]) {
      constructor(id: number, email = "none", options = {}) {
        super(id, email, { retries: 3, ...options });
      }
    }
    return [
      Job.from({ id: 1 }),
      trial(Job, new Job(2, "a", { delay: 1 }), { email: "b" }),
    ];
  },

  "a class field that would wipe a value"() {
    class Base extends Structure {
      static override _fields = ["size"];
    }
    class Lid extends Base {
      size!: number;
      constructor(size: number) {
        super(size);
        if (size < 0) this.size = 0;
      }
    }
    try {
      return new Lid(5);
    } catch (error) {
      return String(error).includes("declare size");
    }
  },

  "a pattern with an empty default"() {
    const pick = (
      { a, verbose }: { a?: number; verbose?: boolean } = {},
    ) => [a, verbose];
    return call(pick, kw({ a: 1 }));
  },
};
