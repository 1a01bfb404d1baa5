// The example's reader of forms, against what Chromium really submits. The page has
// every kind of input in the table of docs/forms.md, and some outside it.

import { Decimal } from "decimal.js";
import { deepStrictEqual } from "node:assert";
import { formOf } from "../../docs/example/form.ts";
import { asJson, field, is, isValidationError, Structure } from "../../mod.ts";
import { loadInChromium } from "./browser.ts";

const LETTERS = ["a", "b", "c"], ANSWERS = ["", "true", "false"];
const texts = field(is.array(is.string), { factory: () => ["a"] });
const money = is.codec(
  is.where(is.string, { pattern: /^\d+(\.\d\d?)?$/ }),
  Decimal,
  {
    decode: (text) => new Decimal(text),
    encode: (amount) => amount.toFixed(2),
  },
);

class Address extends Structure.withFields({
  city: is.where(is.string, { minLength: 1 }),
  country: is.oneOf("a", "b", "c"),
  isChecked: field(is.boolean, { default: false }),
}) {}

class Member extends Structure.withFields({
  id: is.integer,
  name: is.where(is.string, { minLength: 1 }),
  nick: is.nullable(is.string),
  bio: is.optional(is.string),
  fee: field(is.number, { default: 10 }),
  since: is.nullable(is.date),
  news: field(is.boolean, { default: true }),
  votes: is.nullable(is.boolean),
  agrees: is.boolean,
  size: is.optional(is.oneOf("a", "b", "c")),
  days: is.set(is.string),
  rooms: is.set(is.string),
  balance: money,
  password: field(is.string, { secret: true }),
  home: is.nullable(Address),
  work: is.nullable(Address),
  // The table does not promise the inputs of these four.
  tags: texts,
  plan: field(is.oneOf("a", "b", "c"), { default: "a" }),
  teams: texts,
  code: is.string,
}, { frozen: true }) {}

const addressForm = formOf(Address, ["city", "country"]);
const memberForm = formOf(Member, [
  "name",
  "nick",
  "bio",
  "fee",
  "since",
  "news",
  "votes",
  "agrees",
  "size",
  "days",
  "rooms",
  "balance",
  "password",
  "tags",
  "plan",
  "teams",
  "code",
], {
  nested: { home: addressForm, work: addressForm },
  skip: ["_csrf", "action"],
});

const stored = new Member({
  id: 1,
  name: ' Zoë "Z" <&> ',
  nick: null,
  bio: "\nfirst\nsecond\r\nthird",
  fee: 12.5,
  since: "2020-02-29",
  votes: null,
  agrees: false,
  size: "b",
  days: ["c", "a"],
  rooms: ["c", "b"],
  balance: "19.90",
  password: "hunter2",
  home: { city: "Oslo", country: "b", isChecked: true },
  work: null,
  tags: ["a", "c"],
  plan: "b",
  teams: ["b", "c"],
  code: "X1",
});

/** A script that puts other HTML in place of the input `nick`. */
const nickAs = (html: string) =>
  `inputs.nick.outerHTML = ${JSON.stringify(html)}`;

/** What the user does, as a script, and the changed fields or the inputs with an issue. */
const EDITS: [script: string, result: object][] = [
  ["", {}],
  ['inputs.id.value = "2"', {}],
  ['inputs.name.value = "Bo"', { name: "Bo" }],
  ['inputs.name.value = ""', ["name"]],
  ['inputs.nick.value = "zed"', { nick: "zed" }],
  ['inputs.bio.value = "one\\ntwo"', { bio: "one\ntwo" }],
  ['inputs.bio.value = ""', { bio: undefined }],
  ['inputs.fee.value = ".5"', { fee: 0.5 }],
  ['inputs.fee.value = ""', ["fee"]],
  ['inputs.since.value = "2021-03-04"', { since: new Date("2021-03-04") }],
  ['inputs.since.value = "0001-01-01"', { since: new Date("0001-01-01") }],
  ['inputs.since.value = "9999-12-31"', { since: new Date("9999-12-31") }],
  ['inputs.since.value = ""', { since: null }],
  ["inputs.news.click()", { news: false }],
  ['inputs.votes.value = "false"', { votes: false }],
  ['inputs.agrees.value = "true"', { agrees: true }],
  ['inputs.agrees.value = ""', ["agrees"]],
  ['inputs.size.value = "c"', { size: "c" }],
  ['inputs.size.value = ""', { size: undefined }],
  ["inputs.days[1].click()", { days: new Set(LETTERS) }],
  ["inputs.days[0].click(); inputs.days[2].click()", { days: new Set() }],
  ["inputs.rooms.selectedIndex = 0", { rooms: new Set(["a"]) }],
  ["inputs.rooms.selectedIndex = -1", { rooms: new Set() }],
  ['inputs.balance.value = "5"', { balance: new Decimal(5) }],
  ['inputs.balance.value = "five"', ["balance"]],
  ['inputs.password.value = "new"', { password: "new" }],
  ['inputs["home.city"].value = "Riga"', {
    home: new Address({ city: "Riga", country: "b", isChecked: true }),
  }],
  ['inputs["home.city"].value = ""', ["home.city"]],
  ['inputs["home.city"].value = inputs["home.country"].value = ""', {
    home: null,
  }],
  ['inputs["work.city"].value = "Riga"', ["work.country"]],
  ['inputs["work.city"].value = inputs["work.country"].value = "a"', {
    work: new Address({ city: "a", country: "a" }),
  }],
  ["inputs.tags[1].click()", { tags: ["a", "b", "c"] }],
  ["inputs.tags[0].click()", { tags: ["c"] }],
  ["inputs.tags[0].click(); inputs.tags[2].click()", { tags: [] }],
  ["inputs.plan[2].click()", { plan: "c" }],
  ["inputs.teams.selectedIndex = 0", { teams: ["a"] }],
  ["inputs.teams.selectedIndex = -1", { teams: [] }],
  ['inputs.code.value = "disabled"', {}],
  ['inputs.fee.name = "fees"', ["fees"]],
  // A page that sends another value than it was given, and the remedy.
  [nickAs('<select name="nick"><option>New  York</select>'), {
    nick: "New York",
  }],
  [nickAs('<select name="nick"><option value="New  York"></select>'), {
    nick: "New  York",
  }],
  [nickAs('<input name="nick" value="a\nb">'), { nick: "ab" }],
  [nickAs('<input name="nick" value="a\0b\ud800">'), {
    nick: "a\ufffdb\ufffd",
  }],
  [nickAs('<textarea name="nick">a\0b\ud800</textarea>'), {
    nick: "a\ufffdb\ufffd",
  }],
  ["inputs.news.disabled = true", { news: false }],
  ["inputs.rooms.disabled = true", { rooms: new Set() }],
];

const ENCODINGS = ["application/x-www-form-urlencoded", "multipart/form-data"];
const CASES = ENCODINGS.flatMap((encoding) =>
  EDITS.map(([script, result]) => ({ encoding, script, result }))
);

const escape = (value: unknown) =>
  String(value ?? "").replace(/[&<"]/g, (char) => `&#${char.charCodeAt(0)};`);

/** An element for each choice. `start` opens the tag, and `mark` says that it is chosen. */
const choices = (
  start: string,
  mark: string,
  chosen: Iterable<string>,
  values = LETTERS,
) =>
  values.map((value) =>
    `<${start} value="${value}" ${[...chosen].includes(value) ? mark : ""}>`
  ).join("");

const select = (name: string, value: unknown, values = ["", ...LETTERS]) =>
  `<select name="${name}">${
    choices("option", "selected", [escape(value)], values)
  }</select>`;

const multiple = (name: string, chosen: Iterable<string>) =>
  `<select multiple name="${name}">${
    choices("option", "selected", chosen)
  }</select>`;

const inputsOf = (name: string, address: Address | null) =>
  `<input name="${name}.city" value="${escape(address?.city)}">` +
  select(`${name}.country`, address?.country);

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
  ${multiple("teams", member.teams)}
  ${select("votes", member.votes, ANSWERS)}
  ${select("agrees", member.agrees, ANSWERS)}
  ${select("size", member.size)}
  ${choices('input type="checkbox" name="days"', "checked", member.days)}
  ${multiple("rooms", member.rooms)}
  <input name="balance" value="${asJson(member).balance}">
  ${inputsOf("home", member.home)}
  ${inputsOf("work", member.work)}
  <input disabled name="id" value="${member.id}">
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
