// `deno task example`: sends the service a few requests in process, and prints them.
// To serve it instead, call `Deno.serve(app.fetch)`, with APP_STAFF_TOKEN set.

import { createApp } from "./app.ts";
import { openDatabase } from "./database.ts";
import { Config } from "./models.ts";

const env = { APP_STAFF_TOKEN: crypto.randomUUID(), ...Deno.env.toObject() };
const config = Config.fromRow(env, { prefix: "APP_" });
const db = await openDatabase(config);
const app = createApp(db, config);
console.log(config);

async function send(method: string, path: string, data?: object | string) {
  const body = typeof data === "object" ? JSON.stringify(data) : data ?? null;
  const headers = {
    "authorization": `Bearer ${config.staffToken}`,
    "content-type": typeof data === "string" ? "text/csv" : "application/json",
  };
  const response = await app.request(path, { method, body, headers });
  const json = await response.json();
  console.log(
    `\n> ${method} ${path} ${body ?? ""}\n${response.status} ${
      JSON.stringify(json)
    }`,
  );
  return json;
}

const ada = {
  full_name: "Ada",
  email: "Ada@Example.com ",
  password: "correct horse",
};
await send("POST", "/users", { ...ada, role: "admin", password: "short" });
const { id } = await send("POST", "/users", ada);
await send("PATCH", `/users/${id}`, { balance: "19.90", tags: ["vip"] });
await send(
  "POST",
  "/import",
  "Full Name,Email,Password\nCy,cy@example.com,battery staple",
);
await send("GET", "/users?role=member&page=1");
await db.close();
