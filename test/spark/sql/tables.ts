import { seeded, times } from "../../random";

const VALUES = {
  int: ["0", "1", "2", "2", "3", "5", "-3", "15"],
  double: ["0", "0.5", "-1.25", "2.5", "3", "7.75", "-8", "1024"],
  text: ["'a'", "'ab'", "'Tea'", "''", "' tea, ab '", "'École-2.b'", "'a,b,,a'", "'😀z'", "'12'"],
  bool: ["true", "false"],
  date: ["'2024-01-31'", "'2024-02-01'", "'2024-02-03'", "'2024-02-29'", "'2020-12-31'", "'1969-07-20'"],
  time: ["'2024-03-10 07:30:00'", "'2024-03-10 02:30:00.25'", "'2023-10-29 02:30:00'", "'2024-01-31 23:59:59'"],
};
const SQL_TYPES = { int: "int", double: "double", text: "string", bool: "boolean", date: "date", time: "timestamp" };

/** Each table has a unique `id`, and columns with many ties and gaps. Some names are in several tables. */
const SHAPES = {
  sales: { rows: 24, k: "int", i: "int", x: "double", s: "text", b: "bool", d: "date", t: "time" },
  shops: { rows: 9, k: "int", j: "int", y: "double", s: "text", e: "date" },
  notes: { rows: 5, k: "int", w: "text", c: "bool" },
};

/** For each table, its columns and the query that makes it, in Spark and here alike. */
export const TABLES = Object.entries(SHAPES).map(([name, { rows, ...types }], seed) => {
  const random = seeded(seed + 1);
  const cell = (type) => `cast(${random.chance(0.15) ? "null" : random.pick(...VALUES[type])} as ${SQL_TYPES[type]})`;
  const values = times(rows, (id) => `(${id}, ${Object.values(types).map(cell)})`);
  const columns = Object.entries({ id: "int", ...types }).map(([column, type]) => ({ name: column, type }));
  return { name, columns, query: `select * from values ${values} as v(${columns.map((column) => column.name)})` };
});
