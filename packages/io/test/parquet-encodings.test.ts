import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { toTable } from "@tildeml/frame";
import { readParquet, writeParquet } from "@tildeml/io";
import fc from "fast-check";
import { parquetMetadata } from "hyparquet";
import { ByteWriter, parquetWriteBuffer } from "hyparquet-writer";
import { writeMetadata } from "hyparquet-writer/src/metadata.js";
import { expectRejection } from "../../../test/refusal";
import { damagedCopies, expectReadOrRefused } from "./damage";
import { fileOf, freshPath, typesOf } from "./files";

const FOLDER = join(__dirname, "fixtures/parquet");
const bytesOf = (name) => readFileSync(join(FOLDER, name));
const TABLES = readdirSync(FOLDER).filter((name) => /^table-.*parquet$/.test(name));
const PYARROW = JSON.parse(bytesOf("table.json").toString());

/** The columns in the form of `table.json`. */
function plainColumns(df) {
  const shown = df
    .withColumn("day", "cast(day as string)")
    .withColumn("at", `date_format(at, "yyyy-MM-dd'T'HH:mm:ss.SSSSSS")`);
  const whole = (digits) => (Math.abs(Number(digits)) > 2 ** 53 ? String(digits) : Number(digits));
  const dayText = (day) => day?.toISOString().slice(0, 10) ?? null;
  const forms = {
    int64: whole,
    uint64: whole,
    visits: (lists) => lists.map((days) => days?.map(dayText) ?? null),
    items: JSON.parse,
  };
  const plain = (name) => shown.column(name).map((cell) => (cell !== null && forms[name] ? forms[name](cell) : cell));
  return Object.fromEntries(df.columns.map((name) => [name, plain(name)]));
}

/** A copy of the file with its footer changed. */
function withFooter(bytes, change) {
  const metadata = parquetMetadata(new Uint8Array(bytes).buffer);
  change(metadata);
  const writer = new ByteWriter();
  writeMetadata(writer, metadata);
  const pages = bytes.subarray(0, -8 - metadata.metadata_length);
  return fileOf(Buffer.concat([pages, new Uint8Array(writer.getBuffer()), Buffer.from("PAR1")]));
}

test.each(TABLES)("%s has the values that pyarrow gives, also up to a limit", async (name) => {
  const df = await readParquet(join(FOLDER, name));
  expect(typesOf(df).join(" ")).toBe(
    "double double integer integer long string boolean string date timestamp double double vector vector string",
  );
  expect(plainColumns(df)).toEqual(PYARROW);
  for (const limit of [0, 11, 26]) {
    const first = Object.entries(PYARROW).map(([name, values]) => [name, values.slice(0, limit)]);
    expect(plainColumns(await readParquet({ bytes: bytesOf(name) }, { limit }))).toEqual(Object.fromEntries(first));
  }
});

test("LZ4 is read in Hadoop's framing", async () => {
  const df = await readParquet(join(FOLDER, "spark-hadoop-lz4.parquet"));
  expect(df.collect()).toEqual(Array.from({ length: 50 }, (_, i) => ({ id: BigInt(i), text: `level ${i % 3}` })));
});

test("a page in the ALP encoding is read", async () => {
  const columnData = [{ name: "x", data: [0, 0, 0, 0], type: "DOUBLE", nullable: false, encoding: "PLAIN" }];
  const bytes = Buffer.from(parquetWriteBuffer({ columnData, codec: "UNCOMPRESSED", statistics: false }));
  const [{ meta_data: chunk }] = parquetMetadata(new Uint8Array(bytes).buffer).row_groups[0].columns;
  const values = Number(chunk.data_page_offset + chunk.total_compressed_size) - 32;
  // The page header's counts of values, nulls and rows come before its encoding, which Thrift stores doubled.
  bytes[bytes.indexOf("1508150015081500", 0, "hex") + 7] = 2 * 10;
  // One vector of 4 values, with the exponent 0, the factor 1, no exceptions, a base of 5, and offsets of 16 bits.
  bytes.write(
    "000003" + "04000000" + "04000000" + "00010000" + "0500000000000000" + "10" + "0000010002000001",
    values,
    "hex",
  );
  expect((await readParquet({ bytes })).column("x")).toEqual([50, 60, 70, 2610]);
});

test("a decimal of up to 38 digits is the double nearest to it", () => {
  const digits = fc.integer({ min: 1, max: 38 }).chain((n) => fc.bigInt(1n - 10n ** BigInt(n), 10n ** BigInt(n) - 1n));
  const check = async (given, scale) => {
    // 2^53 + 1 lies halfway between two doubles, so the last digit decides.
    const tie = (2n ** 53n + 1n) * 10n ** BigInt(Math.min(scale, 22));
    const data = [...given, tie - 1n, tie, tie + 1n];
    const element = { type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, converted_type: "DECIMAL", precision: 38, scale };
    const schema = [
      { name: "root", num_children: 1 },
      { name: "d", repetition_type: "REQUIRED", ...element },
    ];
    const bytes = parquetWriteBuffer({ schema, columnData: [{ name: "d", data }], statistics: false });
    const df = await readParquet({ bytes }, { schema: { d: "double" } });
    expect(df.column("d")).toEqual(data.map((unscaled) => Number(`${unscaled}e-${scale}`)));
  };
  return fc.assert(fc.asyncProperty(fc.array(digits, { minLength: 20 }), fc.nat(38), check), { numRuns: 40 });
});

test("a long chunk keeps its dictionary from batch to batch, and plain texts are coded", async () => {
  const rows = 450_000;
  const texts = Array.from({ length: 30_000 }, (_, i) => `text ${i}`);
  const x = Array.from({ length: rows }, (_, row) => (row % 7 ? (row % 5) / 4 : null));
  const s = x.map((_, row) => texts[row % texts.length]);
  const columnData = [
    { name: "x", data: x, type: "DOUBLE" },
    { name: "s", data: s, type: "STRING", encoding: "PLAIN" },
  ];
  const options = { rowGroupSize: rows, pageSize: 100_000, statistics: false, codec: "UNCOMPRESSED" };
  const df = await readParquet({ bytes: parquetWriteBuffer({ columnData, ...options }) });
  expect(df.column("x").every((value, row) => value === x[row])).toBe(true);
  expect(df.column("s").every((value, row) => value === s[row])).toBe(true);
  expect(toTable(df).column("s").dictionary).toHaveLength(texts.length);
});

test("a page of millions of values is read in slices", async () => {
  const { rows, columns } = toTable(await readParquet(join(FOLDER, "one-group.parquet")));
  const [coded, plain, flag, text] = columns;
  const texts = ["", "a", "bb", "é", "dddd"];
  let right = 0;
  for (let row = 0; row < rows; row++) {
    const kind = row % 7 ? row % 5 : NaN;
    const isFlagRight = row % 7 ? flag.values[row] === +(kind === 1) : Number.isNaN(flag.values[row]);
    const isHalf = (value) => value === kind / 2 || (Number.isNaN(value) && Number.isNaN(kind));
    const isTextRight = text.dictionary[text.codes[row]] === texts[kind];
    right += Number(isHalf(coded.values[row]) && isHalf(plain.values[row]) && isFlagRight && isTextRight);
  }
  expect(right).toBe(2_100_001);
});

test("columns and limit leave the other pages and parts unread", async () => {
  const bytes = bytesOf("table-snappy-groups.parquet");
  const [first, second] = parquetMetadata(new Uint8Array(bytes).buffer).row_groups;
  for (const { meta_data } of [first.columns[1], second.columns[0]])
    bytes.fill(255, Number(meta_data.data_page_offset), Number(meta_data.data_page_offset) + 9);
  const folder = join(fileOf(bytes, "a.parquet"), "..");
  await writeParquet({ late: [1] }, join(folder, "b.parquet"));
  const df = await readParquet(folder, { columns: ["late", "double"], limit: 25 });
  expect([df.column("double"), df.column("late")]).toEqual([PYARROW.double.slice(0, 25), Array(25).fill(null)]);
  await expectRejection(readParquet(folder, { limit: 1 }), "INVALID_FILE", /a\.parquet.*column "float"/);
  await expectRejection(readParquet(folder, { columns: ["double"] }), "INVALID_FILE", /column "double"/);
});

describe("the footer", () => {
  const three = async () => {
    const path = freshPath();
    await writeParquet({ x: [1.5, 2.5, 3.5] }, path);
    return readFileSync(path);
  };
  const claim = (rows) => (metadata) => {
    metadata.num_rows = metadata.row_groups[0].num_rows = metadata.row_groups[0].columns[0].meta_data.num_values = rows;
  };

  test("may count too few rows, but not too many", async () => {
    const df = await readParquet(withFooter(await three(), (metadata) => Object.assign(metadata, { num_rows: 0n })));
    expect([df.column("x"), df.warnings[0].code]).toEqual([[1.5, 2.5, 3.5], "ROW_COUNT_WRONG"]);
    const more = withFooter(await three(), (metadata) => Object.assign(metadata, { num_rows: 4n }));
    await expectRejection(readParquet(more), "INVALID_FILE", /counts 4 rows, but it holds 3/);
  });

  test("cannot claim rows that the pages lack, or that would fill memory", async () => {
    await expectRejection(
      readParquet(withFooter(await three(), claim(4n))),
      "INVALID_FILE",
      /lacks some of its values/,
    );
    await expectRejection(readParquet(withFooter(await three(), claim(2n))), "INVALID_FILE", /impossible size/);
    await expectRejection(
      readParquet(withFooter(await three(), claim(2n ** 28n))),
      "INVALID_FILE",
      /expands to more.*columns or limit/,
    );
    await expectRejection(readParquet(withFooter(await three(), claim(2n ** 40n))), "LIMIT_EXCEEDED", /at most/);
  });

  test("cannot give a column a fraction of a byte", async () => {
    const bytes = bytesOf("duckdb-variant.parquet");
    // Thrift's type 6 is a long, and 7 a double.
    expect(bytes[1226]++).toBe(0x16);
    await expectRejection(readParquet({ bytes }), "INVALID_FILE", /"v" is damaged/);
  });

  test("tells of encryption and of an unknown codec", async () => {
    const encrypted = Buffer.concat([(await three()).subarray(0, -4), Buffer.from("PARE")]);
    await expectRejection(readParquet({ bytes: encrypted }), "INVALID_FILE", /is encrypted/);
    const lzo = withFooter(await three(), ({ row_groups }) =>
      Object.assign(row_groups[0].columns[0].meta_data, { codec: "LZO" }),
    );
    await expectRejection(readParquet(lzo), "INVALID_FILE", /codec LZO; write it again/);
  });
});

test("a page that does not match its checksum is refused", async () => {
  const bytes = bytesOf("table-gzip-checksums.parquet");
  bytes[60] ^= 1;
  await expectRejection(readParquet({ bytes }), "INVALID_FILE", /"double".*checksum/);
});

test("a damaged file gives a frame or a refusal", () => {
  const names = [...TABLES, "spark-vectors.parquet", "duckdb-variant.parquet", "kinds.parquet"];
  return expectReadOrRefused(readParquet, fc.oneof(...names.map((name) => damagedCopies(bytesOf(name)))), 150);
});
