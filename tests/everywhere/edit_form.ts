// The example's reader of forms, against what Chromium really submits.

import { deepStrictEqual } from "node:assert";
import { formOf } from "../../docs/example/form.ts";
import { field, is, isValidationError, Structure } from "../../mod.ts";
import { loadInChromium } from "./browser.ts";

const texts = field(is.array(is.string), { factory: () => ["a"] });

class Member extends Structure.withFields({
  id: is.integer,
  name: is.where(is.string, { minLength: 1 }),
  nick: is.nullable(is.string),
  bio: is.optional(is.string),
  fee: field(is.number, { default: 10 }),
  since: is.nullable(is.date),
  news: field(is.boolean, { default: true }),
  tags: texts,
  plan: field(is.oneOf("a", "b", "c"), { default: "a" }),
  teams: texts,
  code: is.string,
  password: field(is.string, { secret: true }),
}, { frozen: true }) {}

const memberForm = formOf(Member, [
  "name",
  "nick",
  "bio",
  "fee",
  "since",
  "news",
  "tags",
  "plan",
  "teams",
  "code",
  "password",
], { skip: ["_csrf", "action"] });

const stored = new Member({
  id: 1,
  name: ' Zoë "Z" <&> ',
  nick: null,
  bio: "\nfirst\nsecond\r\nthird",
  fee: 12.5,
  since: "2020-02-29",
  tags: ["a", "c"],
  plan: "b",
  teams: ["b", "c"],
  code: "X1",
  password: "hunter2",
});

/** What the user does, as a script, and the changed fields or the inputs with an issue. */
const EDITS: [script: string, result: object][] = [
  ["", {}],
  ['inputs.name.value = "Bo"', { name: "Bo" }],
  ['inputs.name.value = ""', ["name"]],
  ['inputs.nick.value = "zed"', { nick: "zed" }],
  ['inputs.bio.value = "one\\ntwo"', { bio: "one\ntwo" }],
  ['inputs.bio.value = ""', { bio: undefined }],
  ['inputs.fee.value = ".5"', { fee: 0.5 }],
  ['inputs.fee.value = ""', ["fee"]],
  ['inputs.since.value = "2021-03-04"', { since: new Date("2021-03-04") }],
  ['inputs.since.value = ""', { since: null }],
  ["inputs.news.click()", { news: false }],
  ["inputs.tags[1].click()", { tags: ["a", "b", "c"] }],
  ["inputs.tags[0].click()", { tags: ["c"] }],
  ["inputs.tags[0].click(); inputs.tags[2].click()", { tags: [] }],
  ["inputs.plan[2].click()", { plan: "c" }],
  ["inputs.teams.selectedIndex = 0", { teams: ["a"] }],
  ["inputs.teams.selectedIndex = -1", { teams: [] }],
  ['inputs.code.value = "disabled"', {}],
  ['inputs.password.value = "new"', { password: "new" }],
  ['inputs.fee.name = "fees"', ["fees"]],
];

const ENCODINGS = ["application/x-www-form-urlencoded", "multipart/form-data"];
const CASES = ENCODINGS.flatMap((encoding) =>
  EDITS.map(([script, result]) => ({ encoding, script, result }))
);

const escape = (value: unknown) =>
  String(value ?? "").replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** An element for each choice. `start` opens the tag, and `mark` says that it is chosen. */
const choices = (start: string, mark: string, chosen: readonly string[]) =>
  ["a", "b", "c"].map((value) =>
    `<${start} value="${value}" ${chosen.includes(value) ? mark : ""}>`
  ).join("");

// HTML drops a line break that comes directly after <textarea>, so there is a spare one.
const pageOf = (member: Member, encoding: string, script: string) =>
  `<form method="post" enctype="${encoding}">
  <input type="hidden" name="_csrf" value="token">
  <input name="name" value="${escape(member.name)}">
  <input name="nick" value="${escape(member.nick)}">
  <textarea name="bio">\n${escape(member.bio)}</textarea>
  <input type="number" step="any" name="fee" value="${member.fee}">
  <input type="date" name="since" value="${
    member.since?.toJSON().slice(0, 10) ?? ""
  }">
  <input type="checkbox" name="news" ${member.news ? "checked" : ""}>
  ${choices('input type="checkbox" name="tags"', "checked", member.tags)}
  ${choices('input type="radio" name="plan"', "checked", [member.plan])}
  <select multiple name="teams">${
    choices("option", "selected", member.teams)
  }</select>
  <input disabled name="code" value="${escape(member.code)}">
  <input type="password" name="password">
  <button name="action" value="save"></button>
</form>
<script>const inputs = document.forms[0].elements; ${script}; inputs.action.click()</script>`;

function resultOf(data: FormData): object {
  try {
    return { ...memberForm.edit(stored, data) };
  } catch (error) {
    if (!isValidationError(error)) throw error;
    return error.issues.map(({ path }) => path.join("."));
  }
}

/** Each case is a frame that submits itself. An image keeps the page loading until all have. */
export async function tryEditForm(folder: string) {
  const submitted = new Map<number, FormData>();
  const done = Promise.withResolvers<void>();
  const timer = setTimeout(done.resolve, 60_000);

  async function bodyFor(request: Request) {
    const name = new URL(request.url).pathname.slice(1), at = parseInt(name);
    if (name === "") {
      const frames = CASES.map((_, at) => `<iframe src="/${at}"></iframe>`);
      return `${frames.join("")}<img src="/done">`;
    }
    if (name === "done") await done.promise;
    const page = CASES[at];
    if (!page) return "";
    if (request.method === "GET") {
      return pageOf(stored, page.encoding, page.script);
    }
    submitted.set(at, await request.formData());
    if (submitted.size === CASES.length) done.resolve();
    return "";
  }
  const headers = { "content-type": "text/html; charset=utf-8" };
  await loadInChromium(
    async (request) => new Response(await bodyFor(request), { headers }),
    folder,
  ).finally(() => clearTimeout(timer));

  for (const [at, { encoding, script, result }] of CASES.entries()) {
    const data = submitted.get(at);
    const expected = Array.isArray(result) ? result : { ...stored, ...result };
    deepStrictEqual(
      { encoding, script, result: data && resultOf(data) },
      { encoding, script, result: expected },
    );
  }
  console.log(`ok  Chromium submits an edit form in ${CASES.length} ways`);
}
