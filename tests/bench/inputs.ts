// What the subjects are given. It all comes from `JSON.parse`.

import { SIZE } from "./measure.ts";

function parsed<T>(make: (i: number) => T): T[] {
  return JSON.parse(
    JSON.stringify(Array.from({ length: SIZE }, (_, i) => make(i))),
  );
}

function stock(i: number) {
  return { name: `S${i}`, shares: i, price: i + 0.25 };
}

function user(i: number) {
  return {
    id: i,
    name: `User ${i}`,
    email: `user${i}@example.com`,
    age: 20 + i % 50,
    balance: i + 0.5,
    active: i % 2 === 0,
    address: { street: `${i} High Street`, city: "Leeds", floor: i % 9 },
  };
}

function order(i: number) {
  return {
    id: i,
    status: i % 3 ? "paid" : "open",
    note: i % 2 ? null : "fragile",
    lines: Array.from({ length: 10 }, (_, at) => stock(i + at)),
  };
}

function shape(i: number) {
  return [
    { kind: "circle", radius: i + 0.5 },
    { kind: "square", side: i + 0.5 },
    { kind: "box", width: i + 0.5, height: 2.5 },
  ][i % 3];
}

export const STOCKS = parsed(stock);
export const SHORT_STOCKS = parsed((i) => ({ ...stock(i), price: undefined }));
export const WIDER_STOCKS = parsed((i) => ({
  id: i,
  ...stock(i),
  etag: "x",
  seen: i,
}));
export const USERS = parsed(user);
export const WIDER_USERS = parsed((i) => ({ etag: "x", ...user(i), seen: i }));
export const BAD_USERS = parsed((i) => ({ ...user(i), age: "old" }));
export const ORDERS = parsed(order);
export const DRAWINGS = parsed((i) => ({ id: i, shape: shape(i) }));
export const ROWS = parsed((i) => Object.values(stock(i)).map(String));
export const HEADED_ROWS = parsed((i) => ({
  Price: `${i + 0.25}`,
  Name: `S${i}`,
  Shares: `${i}`,
}));
export const SHAPES = parsed((i) => shape(i - i % 3 + i % 2));
