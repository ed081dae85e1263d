import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { Zstd } from "@hpcc-js/wasm-zstd";
import { readCsv, readExcel } from "@tildeml/io";
import { unzipSync, zipSync } from "fflate";
import { expectRejection } from "../../../test/refusal";
import { fileOf } from "./files";

// Written by pandas, polars, pyreadstat, R, Spark and others.
const FILES = unzipSync(readFileSync(join(__dirname, "fixtures/inputs/formats.zip")));
const rowsOf = async (bytes, options) => (await readCsv({ bytes }, options)).collect();
const refuses = (bytes, message) => expectRejection(readCsv({ bytes: Buffer.from(bytes) }), "INVALID_FILE", message);

describe("packed text", () => {
  const numbers = Array.from({ length: 200_000 }, (_, i) => (i * 7919) % 1_000_003);
  const long = Buffer.from(`x\n${numbers.join("\n")}\n`);
  const columnOf = async (bytes) => (await readCsv({ bytes })).column("x").join();

  test.each(["csv.gz", "csv.zst", "csv.zip", "zip64.zip", "piped.zip"])("%s is known by its content", async (name) => {
    expect((await readCsv(fileOf(FILES[name], "table.txt"))).collect()).toEqual(await rowsOf(FILES.csv));
    expect((await rowsOf(FILES[name]))[1]).toEqual({ x: 2.5, s: "é" });
  });

  test("gzip may have many members, padding and a second layer, but no gap", async () => {
    const members = [long.subarray(0, 9), "", long.subarray(9)].map((part) => gzipSync(part));
    expect(await columnOf(Buffer.concat([...members, Buffer.alloc(3e6)]))).toBe(numbers.join());
    expect(await rowsOf(gzipSync(gzipSync("x\n1\n")))).toEqual([{ x: 1 }]);
    await refuses(Buffer.concat([members[0], Buffer.alloc(9), members[2]]), /gzip data is damaged/);
    await refuses(gzipSync(gzipSync(gzipSync(gzipSync("x")))), /more than 3 times/);
  });

  test("zstd may have many frames and skippable ones, and files are read side by side", async () => {
    const zstd = await Zstd.load();
    const skippable = Buffer.from("532a4d1803000000010203", "hex");
    const frames = [long.subarray(0, 9), Buffer.alloc(0), long.subarray(9)].map((part) => zstd.compress(part, 1));
    const packed = Buffer.concat([skippable, ...frames, skippable]);
    expect(await Promise.all([columnOf(packed), columnOf(frames[0]), columnOf(packed)])).toEqual([
      numbers.join(),
      "0,7919",
      numbers.join(),
    ]);
  });

  test("zstd that is cut anywhere, or fails its checksum, is refused", async () => {
    // printf 'x\n1\n' | zstd
    const packed = Buffer.from("28b52ffd0458210000780a310ab6e6b01e", "hex");
    expect(await rowsOf(packed)).toEqual([{ x: 1 }]);
    for (let end = 4; end < packed.length; end++) await refuses(packed.subarray(0, end), /zstd data is damaged/);
    await refuses(Buffer.concat([packed, Buffer.from("more")]), /zstd data is damaged/);
    packed[packed.indexOf("1\n")]++;
    await refuses(packed, /zstd data is damaged/);
  });

  test("a file that expands past the limit is refused", () => {
    // Each block stands for 128 kB of line breaks.
    const blocks = Buffer.alloc(4 * 9000, "0200100a", "hex");
    const packed = Buffer.concat([Buffer.from("28b52ffd0058", "hex"), blocks, Buffer.of(1, 0, 0)]);
    return refuses(packed, /expands to more than 1,024 MB and 500 times its size/);
  });

  test("a zip archive must hold one file, besides what a system adds", async () => {
    const table = Buffer.from("x\n1\n");
    const litter = { "__MACOSX/d/._a.csv": table, "d/.DS_Store": table, "Thumbs.db": table };
    expect(await rowsOf(zipSync({ ...litter, "d/a.csv": table }))).toEqual([{ x: 1 }]);
    await refuses(zipSync({ "a.csv": table, "b.csv": table }), /several files: "a.csv", "b.csv"/);
    await refuses(zipSync({}), /holds no file/);
    await refuses(FILES["password.zip"], /encrypted/);
    await refuses(zipSync({ a: FILES.parquet }), /holds a Parquet file. Unpack it/);
  });
});

test.each([
  ["gzip-rds plain-rds ascii-rds xz.rds", /an \.rds file.*readRDS\(".*"\)/],
  ["gzip-rdata bzip2.RData", /an \.RData file.*load\(/],
  ["fst", /read_fst/],
  ["sav zsav", /SPSS.*read_sav/],
  ["por", /read_por/],
  ["114.dta 118.dta", /Stata.*read_stata/],
  ["sas7bdat", /SAS.*read_sas/],
  ["xpt", /SAS.*read_xport/],
  ["orc", /ORC.*read_orc/],
  ["avro", /Avro.*read_avro/],
  ["xls", /\.xls\).*read_excel/],
  ["a.ods", /\.ods.*read_excel/],
  ["0.pkl 5.pkl", /pickle.*If you trust it/],
  ["h5", /HDF5/],
  ["a.npy", /NumPy/],
  ["a.mat", /MATLAB/],
  ["sqlite", /SQLite/],
  ["duck", /DuckDB/],
  ["pdf", /PDF/],
  ["html", /HTML page/],
  ["csv.tar csv.tar.gz", /tar -xf/],
  ["csv.bz2", /bzip2 -dk/],
  ["csv.xz", /xz -dk/],
  ["csv.lz4", /lz4 -d/],
  ["csv.sz csv.snappy", /Snappy/],
  ["parquet", /Use readParquet/],
  ["feather arrows", /Use readArrow/],
])("%s: refused with %p", async (names, message) => {
  for (const name of names.split(" ")) {
    for (const read of [readCsv, readExcel])
      await expectRejection(read(fileOf(FILES[name], name)), "INVALID_FILE", message);
  }
});

test.each([
  [FILES["a.xlsx"], /Excel workbook. Use readExcel/],
  [FILES.doubles, /binary data/],
  [zipSync({ "xl/workbook.bin": Buffer.of(1), "docProps/app.xml": Buffer.of(1) }), /\.xlsb/],
  ["version https://git-lfs.github.com/spec/v1\noid sha256:4d7a\nsize 12345\n", /git lfs pull/],
  ['\n\n<!DOCTYPE html>\n<html lang="en">', /HTML page/],
  [Buffer.from("377abcaf271c0004", "hex"), /7z x/],
  ["Rar!\x1a\x07\x01\0", /RAR/],
  ["\x0b\x0e\x0a\x0c\0", /qread/],
])("other content is named, case %#", refuses);

test.each([
  "ORC",
  "BZh9",
  "PAR1",
  "PK",
  "Obj",
  "FEA1",
  "$FL2",
  "ARROW1",
  "RDX3",
  "7z",
  "Rar!",
  "%PDF-1.4",
  "<html>",
  "A",
])("a table whose first column is named %s is read", async (name) => {
  for (const sep of [",", "\t"]) {
    for (const encoding of ["utf8", "utf16le"]) {
      const bytes = Buffer.from(`${name}${sep}n\né${sep}1\n`, encoding);
      expect(await rowsOf(bytes, { sep })).toEqual([{ [name]: "é", n: 1 }]);
    }
  }
});

test("text is not taken for binary data because of its control characters, its encoding or its name", async () => {
  const controls = "a\x01\x02\x03\x04\x05\x06\x07\x08\x0e\x0fé";
  expect(await rowsOf(Buffer.from(`s\n${controls}\n`))).toEqual([{ s: controls }]);
  const cyrillic = "ЁЂЃЄЅІЇЈЎЏАБВГД";
  const bytes = Buffer.from(`${cyrillic}\n${cyrillic}ѐ\u0490\n`, "utf16le");
  expect(await rowsOf(bytes, { encoding: "utf-16le" })).toEqual([{ [cyrillic]: `${cyrillic}ѐ\u0490` }]);
  expect((await readCsv(fileOf("x\n1\n", "a.rds"))).count()).toBe(1);
});
