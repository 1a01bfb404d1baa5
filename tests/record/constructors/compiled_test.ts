// The module on the output of a real compiler and minifier.

import { assertEquals, assertThrows } from "@std/assert";
import type { TransformOptions } from "esbuild";
import { call, kw, setSignature, signature, Structure } from "../../../mod.ts";
import { needs } from "../../support/helpers.ts";

const ESBUILD = needs("env", "read", "run", "sys");

async function compile(source: string, options: TransformOptions) {
  // Loading it already needs a permission.
  const { stop, transform } = await import("esbuild");
  try {
    const { code } = await transform(source, {
      loader: "ts",
      format: "esm",
      ...options,
    });
    return await import(`data:text/javascript,${encodeURIComponent(code)}`);
  } finally {
    await stop();
  }
}

Deno.test(
  "a minifier takes names away, but not pattern keys; setSignature() mends it",
  ESBUILD,
  async () => {
    const { byName, byKey } = await compile(
      `export function byName(clock: number, step?: number) { return clock + (step ?? 1); }
     export function byKey({ clock }: { clock: number }) { return clock; }`,
      { minify: true },
    );
    const found = [...signature(byName).parameters.keys()].join(", ");
    assertThrows(
      () => call(byName, kw({ clock: 5 })),
      TypeError,
      `"clock"; the names found are [${found}]`,
    );
    assertEquals(
      call(setSignature(byName, "(clock, step = 1)"), kw({ clock: 5 })),
      6,
    );
    assertEquals(call(byKey, kw({ clock: 5 })), 5);
  },
);

Deno.test(
  "class fields compiled for ES2020 behave as they did",
  ESBUILD,
  async () => {
    class Box extends Structure {
      static override _fields = ["width"];
    }
    class Shape {
      constructor(public sides: number) {}
    }
    for (const minify of [false, true]) {
      const { withField, withWidth } = await compile(
        `export const withField = (Base) => class extends Base { n = 1 };
       export const withWidth = (Base) => class extends Base { width!: number };`,
        { target: "es2020", minify },
      );
      assertEquals(String(signature(withField(Shape))), "(sides)");
      assertEquals({ ...new (withField(Box))(4) }, { width: 4, n: 1 });
      assertThrows(() => new (withWidth(Box))(4), TypeError, "declare width");
    }
  },
);
