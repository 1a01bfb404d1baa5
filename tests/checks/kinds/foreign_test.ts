// Other libraries' schemas as checks.

import { assert, assertEquals, assertThrows } from "@std/assert";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";
import {
  field,
  kw,
  replace,
  Stock,
  Structure,
  ValueError,
} from "../../../mod.ts";
import { boxOf, loose, parseWith } from "../../support/helpers.ts";

const LIBRARIES = {
  Zod: [z.array(z.string()), z.string().transform(Number)],
  Valibot: [v.array(v.string()), v.pipe(v.string(), v.transform(Number))],
  ArkType: [type("string[]"), type("string.numeric.parse")],
} as const;

for (const [library, [strings, numeric]] of Object.entries(LIBRARIES)) {
  class Server extends Structure.withFields([
    field("tags", strings),
    field("port", numeric),
  ]) {}

  Deno.test(`${library}: a rejection is a ValueError with paths, and the old value stays`, () => {
    const server = new Server(["a"], "80");
    const error = assertThrows(
      () => server.tags = loose(["a", 2]),
      ValueError,
      "Server.tags[1]: ",
    );
    assert(error.message.endsWith(`: ${error.issues[0]!.message}`));
    assertEquals(error.issues.map(({ path }) => path), [["tags", 1]]);
    assertEquals(server.tags, ["a"]);
  });

  Deno.test(`${library}: the output is stored, and is not converted twice`, () => {
    const server = new Server([], "80");
    assertEquals([server.port, replace(server, { tags: ["b"] }).port], [
      80,
      80,
    ]);
    assertEquals(replace(server, { port: "81" }).port, 81);
    assertEquals(Server.from({ tags: [], port: "82" }).port, 82);
    assertEquals(new Server(kw({ port: "83", tags: [] })).port, 83);
    loose(server).port = "84";
    assertEquals(server.port, 84);
  });
}

Deno.test("an asynchronous check is an error, even one whose promise rejects", () => {
  const checks = [
    z.string().refine(() => Promise.resolve(true)),

    v.pipeAsync(v.string(), v.checkAsync(() => Promise.resolve(true))),
  ];
  for (const check of checks) {
    assertThrows(
      () => new (boxOf(check))("a"),
      TypeError,
      "Box.item: its check is asynchronous",
    );
  }
  const validate = () => Promise.reject(new Error("late"));
  const Box = boxOf({ "~standard": { version: 1, vendor: "test", validate } });
  assertThrows(() => new Box(1), TypeError, "asynchronous");
});

Deno.test("a Zod schema that throws, or holds a class, points to is.array", () => {
  for (
    const [check, value] of [[z.string().transform(BigInt), "abc"], [
      z.array(loose(Stock)),
      [{}],
    ]] as const
  ) {
    assertThrows(
      () => parseWith(check, value),
      TypeError,
      "asynchronous or threw, and a record cannot wait; for a list of records, use is.array",
    );
  }
});
