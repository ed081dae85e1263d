// The tables of the frames benchmark. They are the same in every process.
import { appendFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const PEERS = fileURLToPath(new URL("../../.cache/bench-node/", import.meta.url));

/** Park and Miller's generator, which repeats no draw within 2^31 − 2, so a sort has no ties to disagree on. */
function draws() {
  let state = 1;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

const CITIES = Array.from({ length: 1000 }, (_, i) => `city ${i}`);

/** Sales, a tenth as many customers for them to be joined with, and the region of each city. */
export function tables(rows) {
  const draw = draws();
  const people = Math.ceil(rows / 10);
  const numbers = (length, make) => new Float64Array(length).map((_, i) => make(i));
  const sales = {
    id: numbers(rows, (i) => i),
    customer: numbers(rows, () => Math.floor(draw() * people)),
    city: Array.from({ length: rows }, () => CITIES[Math.floor(draw() * CITIES.length)]),
    x: numbers(rows, draw),
    y: numbers(rows, () => draw() * 100),
  };
  const customers = { customer: numbers(people, (i) => people - 1 - i), z: numbers(people, draw) };
  const cities = { city: CITIES, region: CITIES.map((_, i) => `region ${i % 20}`) };
  return { sales, customers, cities };
}

/** Twelve columns: an id, seven decimals, two whole numbers and two texts. */
export function writeCsv(path, rows) {
  const draw = draws();
  const row = (id) => {
    const decimals = Array.from({ length: 7 }, () => (draw() * 100).toFixed(4));
    const a = Math.floor(draw() * 10);
    const b = Math.floor(draw() * 100_000);
    const city = Math.floor(draw() * CITIES.length);
    return `${id},${decimals},${a},${b},${CITIES[city]},${a < 3 ? "web" : "shop"}\n`;
  };
  writeFileSync(path, "id,x,y,p,q,r,s,t,a,b,city,channel\n");
  for (let from = 0; from < rows; from += 10_000) {
    appendFileSync(path, Array.from({ length: Math.min(10_000, rows - from) }, (_, i) => row(from + i)).join(""));
  }
}
