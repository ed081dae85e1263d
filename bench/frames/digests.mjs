// A table's checksum, from a frame of either library. For each column it has some of the cells, exactly, and a sum in
// which each cell counts with its row number: a text as its length, a date as days, and a boolean as 0 or 1.
const SAMPLES = 50;
const DAY = 86_400_000;

const sampleRows = (rows) => Array.from({ length: SAMPLES }, (_, i) => Math.floor((i * (rows - 1)) / (SAMPLES - 1)));

export function digestOfOurs(df) {
  return df.schema.map(({ name, type }) => {
    const cells = df.column(name);
    const plain = (cell) => (cell === null || type === "string" ? cell : cell / (type === "date" ? DAY : 1));
    let sum = 0;
    for (let row = 0; row < cells.length; row++) {
      sum += (row + 1) * (typeof cells[row] === "string" ? cells[row].length : plain(cells[row]));
    }
    return { name, rows: cells.length, sum, samples: sampleRows(cells.length).map((row) => plain(cells[row])) };
  });
}

export function digestOfPolars({ Series, Float64 }, df) {
  const weights = Series(
    "row",
    new Float64Array(df.height).map((_, row) => row + 1),
  );
  return df.getColumns().map((column) => {
    const isText = /String|Utf8/.test(column.dtype.variant);
    const plain = isText ? column : column.cast(Float64);
    const sum = (isText ? column.str.lengths().cast(Float64) : plain).mul(weights).sum();
    return { name: column.name, rows: df.height, sum, samples: sampleRows(df.height).map((row) => plain.get(row)) };
  });
}

/** The first column in which two digests differ, if any. The sums are added up in different orders. */
export function disagreement(ours, theirs) {
  if (ours.length !== theirs.length) return "the number of columns";
  const exactPart = ({ name, rows, samples }) => JSON.stringify([name, rows, samples]);
  const agrees = (column, j) =>
    exactPart(column) === exactPart(theirs[j]) && Math.abs(column.sum - theirs[j].sum) <= 1e-9 * Math.abs(column.sum);
  return ours.find((column, j) => !agrees(column, j))?.name;
}

/** The least that a frame takes, in MB: 8 bytes for each number, 4 for each text cell, and its distinct texts. */
export function tableMb(df) {
  let bytes = 0;
  for (const { name, type } of df.schema) {
    bytes += df.count() * (type === "string" ? 4 : 8);
    if (type === "string") for (const text of new Set(df.column(name))) bytes += text?.length ?? 0;
  }
  return bytes / 2 ** 20;
}
