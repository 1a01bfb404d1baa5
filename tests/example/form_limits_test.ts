// The limits that docs/forms.md states: each page, its result, and the remedy.

import { assertEquals } from "@std/assert";
import { z } from "zod";
import { formOf } from "../../docs/example/form.ts";
import { field, is, replace, Structure } from "../../mod.ts";
import { formWith, thrownIssuesOf } from "../support/forms.ts";
import { loose, query } from "../support/helpers.ts";

class Hook extends Structure.withFields({
  token: field(is.string, { secret: true }),
  on: is.boolean,
  events: is.set(is.string),
  note: is.optional(is.string),
}) {}

const hook = new Hook({ token: "old", on: true, events: ["push"], note: "hi" });
const SECRET_HOOK = field(Hook, { secret: true });

/** The hook after an edit of a record that has it in this field, with these inputs. */
function hookAfter(entry: unknown, names: string[], sent: string) {
  const Project = loose(Structure).withFields({ hook: entry });
  const form = loose(formOf)(Project, [], {
    nested: { hook: loose(formOf)(Hook, names) },
  });
  return form.edit(new Project({ hook }), query(sent)).hook;
}

Deno.test("z.boolean() gives an issue for a ticked box, even untouched, and z.number() for an edit", () => {
  const notA = (
    type: string,
  ) => [`v: Invalid input: expected ${type}, received string`];
  for (const stored of [true, false]) {
    assertEquals(
      thrownIssuesOf(() => formWith(z.boolean()).edit(stored, "v=on")),
      notA("boolean"),
    );
  }
  assertEquals(
    thrownIssuesOf(() => formWith(z.number()).edit(1, "v=2")),
    notA("number"),
  );
});

Deno.test("blank inputs remove a record that may be absent, with its secrets and unlisted fields", () => {
  const entry = is.nullable(Hook);
  assertEquals(hookAfter(entry, ["token", "on"], "hook.token="), null);
  assertEquals(
    hookAfter(entry, ["token", "note"], "hook.token=&hook.note="),
    null,
  );
  assertEquals(hookAfter(entry, ["on"], ""), null);
});

Deno.test("in a secret record, an untick alone and a cleared optional field are lost", () => {
  for (const name of ["on", "events"]) {
    assertEquals(hookAfter(SECRET_HOOK, ["token", name], "hook.token="), hook);
  }
  for (const token of ["", "new"]) {
    const sent = `hook.token=${token}&hook.note=`;
    assertEquals(hookAfter(SECRET_HOOK, ["token", "note"], sent).note, "hi");
  }
});

Deno.test("in a secret record, a new token alone unticks a checkbox that is not filled in", () => {
  assertEquals(
    hookAfter(SECRET_HOOK, ["token", "on"], "hook.token=new"),
    replace(hook, { token: "new", on: false }),
  );
});

Deno.test("a form of its own stores each edit of an optional or secret record, and keeps its token", () => {
  const form = formOf(Hook, ["token", "on", "events", "note"]);
  for (const entry of [is.nullable(Hook), SECRET_HOOK]) {
    const Project = loose(Structure).withFields({ hook: entry });
    const project = new Project({ hook });
    const saved = replace(project, {
      hook: form.edit(project.hook, query("token=&note=")),
    });
    assertEquals(saved.hook, new Hook({ token: "old", on: false, events: [] }));
  }
});

Deno.test("a date input loses the time of a Date", () => {
  assertEquals(
    formWith(is.date).edit("2027-01-04T09:30Z", "v=2027-01-04"),
    new Date("2027-01-04"),
  );
});

Deno.test("z.coerce.boolean() reads a select's false as true, and is.boolean as false", () => {
  assertEquals(formWith(z.coerce.boolean()).edit(true, "v=false"), true);
  assertEquals(formWith(is.boolean).edit(true, "v=false"), false);
});

Deno.test("Zod's catch replaces an invalid edit", () => {
  const { edit } = formWith(z.email().catch("none@example.com"));
  assertEquals(edit("ada@example.com", "v=nope"), "none@example.com");
});

Deno.test("a default in a constructor replaces a cleared input, and one in field() does not", () => {
  const note = is.optional(is.string);
  class Memo extends Structure.withFields([field("v", note)]) {
    constructor(v = "none") {
      super(v);
    }
  }
  assertEquals(
    loose(formOf)(Memo, ["v"]).edit(new Memo("hi"), query("v=")).v,
    "none",
  );
  assertEquals(formWith(field(note, { default: "none" })).edit("hi", "v="), "");
});

Deno.test("on a create page, an unticked box that may be absent is false only with a boolean default", () => {
  const table = [
    [field(is.nullable(is.boolean), { default: null }), null],
    [field(is.nullable(is.boolean), { default: true }), false],
    [field(is.nullable(is.boolean), { default: false }), false],
    [field(is.optional(is.boolean), { default: false }), false],
  ];
  for (const [entry, expected] of table) {
    assertEquals(formWith(entry).create(""), expected);
  }
});

Deno.test("an unticked z.stringbool() is an issue, not a TypeError", () => {
  const { create, edit } = formWith(z.stringbool());
  assertEquals(thrownIssuesOf(() => create("")), ["v: it is missing"]);
  assertEquals(thrownIssuesOf(() => edit("yes", "")), [
    "v: Invalid input: expected string, received boolean",
  ]);
});
