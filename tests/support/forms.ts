// What the tests of the form reader share.

import { assert, assertThrows } from "@std/assert";
import { formOf } from "../../docs/example/form.ts";
import { isValidationError, Structure } from "../../mod.ts";
import { loose, query } from "./helpers.ts";

/** The issues that a call throws, each as `path: message`. */
export function thrownIssuesOf(submit: () => unknown) {
  const error = assertThrows(submit);
  assert(isValidationError(error), String(error));
  return error.issues.map((i) => `${i.path.join(".")}: ${i.message}`);
}

/** What a form with the one input `v` stores. */
export function formWith(entry: unknown) {
  const Model = loose(Structure).withFields({ v: entry });
  const form = loose(formOf)(Model, ["v"]);
  return {
    edit: (v: unknown, text: string) =>
      form.edit(new Model({ v }), query(text)).v,
    create: (text: string) => form.create(query(text)).v,
  };
}
