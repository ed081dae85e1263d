import { expectClose } from "../parity/compare";

function plain(cell) {
  if (Array.isArray(cell)) return cell.map(plain);
  if (typeof cell === "bigint") return Number.isSafeInteger(Number(cell)) ? Number(cell) : `${cell}n`;
  return cell instanceof Date ? cell.toISOString() : cell;
}

const typeName = ({ type, elementType }) => (elementType ? `array<${elementType}>` : type).replace("long", "integer");

/** Names, types and values must be Spark's. A `long` is an integer there, and the order of rows may be open. */
export function expectSparkRows(df, want, ordered) {
  expect(df.columns).toEqual(want.columns);
  const key = (row) => JSON.stringify(row.map((cell) => (typeof cell === "number" ? cell.toPrecision(8) : cell)));
  const order = (rows) => (ordered ? rows : rows.toSorted((a, b) => (key(a) < key(b) ? -1 : 1)));
  const byColumn = (rows, types) => df.columns.map((name, j) => [name, types[j], ...order(rows).map((row) => row[j])]);
  const rows = df.collect().map((row) => df.columns.map((name) => plain(row[name])));
  expectClose(byColumn(rows, df.schema.map(typeName)), byColumn(want.rows, want.types), 1e-13);
}
