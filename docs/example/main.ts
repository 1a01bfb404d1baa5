// `deno task example`: sends the service a few requests in process, and prints them.
// Try it with APP_PAGE_SIZE=1.

import { createApp } from "./app.ts";
import { openDatabase } from "./database.ts";
import { Config } from "./models.ts";

const config = Config.fromRow(Deno.env.toObject(), { prefix: "APP_" });
const db = await openDatabase(config);
const app = createApp(db);
console.log(config);

async function send(
  method: string,
  path: string,
  body?: string,
  type = "application/json",
) {
  const response = await app.request(path, {
    method,
    body: body ?? null,
    headers: { "content-type": type },
  });
  const text = await response.text();
  console.log(`\n> ${method} ${path} ${body ?? ""}`);
  console.log(
    response.status,
    response.headers.get("location") ?? text.slice(0, 500),
  );
  return text;
}

const password = "correct horse battery";
const ada = {
  full_name: "Ada",
  email: "ada@example.com",
  role: "admin",
  password,
};
const { id } = JSON.parse(await send("POST", "/users", JSON.stringify(ada)));
await send("PATCH", `/users/${id}`, '{"balance":"19.90","tags":["vip"]}');
await send("PATCH", `/users/${id}`, '{"role":"member"}');
await send("GET", `/users/${id}`);

const form = {
  name: "Bob",
  email: "bob@example.com",
  password,
  confirm: password,
};
await send(
  "POST",
  "/signup",
  `${new URLSearchParams(form)}`,
  "application/x-www-form-urlencoded",
);

const csv = `Full Name,Email,Balance,Password
Cy,cy@example.com,5,${password}
Di,di@example.com,five,short`;
await send("POST", "/import", csv, "text/csv");
await send("GET", "/users?role=member&page=1");
await send("GET", "/openapi.json");
await db.close();
