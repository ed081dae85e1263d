import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { createReadStream, readdirSync, writeFile } from "node:fs";
import { createServer, request as httpRequest } from "node:http";
import os from "node:os";
import { dirname, join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { gzipSync } from "node:zlib";
import { readCsv, readExcel } from "@tildeml/io";
import { expectRejection } from "../../../test/refusal";
import { openBytes, withRandomAccess, withSource } from "../src/input";
import { fileOf, freshPath } from "./files";

const TEXT = "x,s\n1,é😀\n";
const ROWS = [{ x: 1, s: "é😀" }];
const rowsOf = async (input, options) => (await readCsv(input, options)).collect();

/** Gives one byte at a time, always in the same buffer. */
async function* trickle(bytes) {
  const chunk = new Uint8Array(1);
  for (const byte of bytes) yield chunk.fill(byte);
}

test.each([
  ["text", () => ({ text: `\ufeff${TEXT}` })],
  ["a view of bytes", () => ({ bytes: Buffer.from(`..${TEXT}..`).subarray(2, -2) })],
  ["an ArrayBuffer", () => ({ bytes: new TextEncoder().encode(TEXT).buffer })],
  ["a Node stream", () => ({ stream: createReadStream(fileOf(TEXT)) })],
  ["a web stream", () => ({ stream: new Blob([TEXT]).stream() })],
  ["a generator of gzip", () => ({ stream: trickle(gzipSync(TEXT)) })],
  ["strings that split a character", () => ({ stream: Readable.from(TEXT.split("")) })],
])("%s is read in place of a path", async (_, input) => {
  expect(await rowsOf(input())).toEqual(ROWS);
});

test("the encoding option applies to bytes, and leaves strings alone", async () => {
  const options = { encoding: "windows-1251" };
  expect(await rowsOf({ text: TEXT }, options)).toEqual(ROWS);
  expect(await rowsOf({ stream: Readable.from([TEXT]) }, options)).toEqual(ROWS);
  expect(await rowsOf({ bytes: Buffer.of(115, 10, 0xe4) }, options)).toEqual([{ s: "д" }]);
});

test.each([
  ["x,y\n1,2\n", "FILE_ACCESS", "readCsv({ text })"],
  ['[{"x":1}]', "FILE_ACCESS", "readCsv({ text })"],
  [Buffer.from(TEXT), "INVALID_OPTION", "readCsv({ bytes: buffer })"],
  [Readable.from([TEXT]), "INVALID_OPTION", "readCsv({ stream })"],
  [new Blob([TEXT]), "INVALID_OPTION", "blob.stream()"],
  [{ text: TEXT, sep: "," }, "INVALID_OPTION", "Options go in the second argument"],
  [{ text: undefined }, "INVALID_OPTION", "text must be a string"],
  [{ bytes: TEXT }, "INVALID_OPTION", "bytes must be a Buffer"],
  [{ stream: null }, "INVALID_OPTION", "stream must be a readable stream"],
  [{ stream: Readable.from([{ x: 1 }]) }, "FILE_ACCESS", "use createDataFrame"],
  [{ text: "x\n\ud83d" }, "INVALID_FILE", "surrogate"],
  [{ text: "a,b\n1,2\n3,4,5\n" }, "INVALID_FILE", "<text>, line 3"],
])("wrong input is refused, case %#", (input, code, message) => expectRejection(readCsv(input), code, message));

test("a file whose name looks like content is a file", async () => {
  expect(await rowsOf(fileOf(TEXT, "a,b\nc"))).toEqual(ROWS);
});

test("a reader of a binary format refuses strings", () =>
  expectRejection(readExcel({ text: "PK" }), "INVALID_FILE", /takes bytes, not strings/));

test("a stream that fails, stops early or was read before is refused", async () => {
  await expectRejection(readCsv({ stream: createReadStream(freshPath()) }), "FILE_ACCESS", /<stream>: ENOENT/);
  async function* failing() {
    yield gzipSync(TEXT, { level: 0 }).subarray(0, 20);
    throw new Error("connection lost");
  }
  await expectRejection(readCsv({ stream: failing() }), "FILE_ACCESS", /connection lost/);
  const cut = new PassThrough();
  cut.write(TEXT, () => setImmediate(() => cut.destroy()));
  await expectRejection(readCsv({ stream: cut }), "FILE_ACCESS", /Premature close/);
  for (const stream of [Readable.from([TEXT]), new Blob([TEXT]).stream()]) {
    await readCsv({ stream });
    await expectRejection(readCsv({ stream }), "FILE_ACCESS", /read already/);
  }
});

test.each([
  ["plain", (text) => Buffer.from(text)],
  ["gzipped", (text) => gzipSync(text, { level: 0 })],
])("with a limit, an endless %s stream is closed early", async (_, pack) => {
  const chunk = pack("7\n".repeat(50_000));
  const stream = new Readable({ read: () => stream.push(chunk) });
  expect(await rowsOf({ stream }, { limit: 2, header: false })).toEqual([{ _c0: 7 }, { _c0: 7 }]);
  expect(stream.destroyed).toBe(true);
});

test("with a limit, a stream that stalls while gzip reads ahead does not hold up the result", async () => {
  async function* stalling() {
    yield gzipSync("7\n".repeat(1_200_000), { level: 0 });
    await new Promise(() => undefined);
  }
  expect(await rowsOf({ stream: stalling() }, { limit: 1, header: false })).toEqual([{ _c0: 7 }]);
});

test("a server can still answer an upload that was refused before its end", async () => {
  const server = createServer((request, response) => {
    readCsv({ stream: request }).catch((error) => response.end(error.message));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const upload = httpRequest({ host: "127.0.0.1", port: server.address().port, method: "POST" });
    upload.write("%PDF-1.4\n".repeat(1000));
    const [response] = await once(upload, "response");
    expect(String((await once(response, "data"))[0])).toMatch(/<stream>: this is a PDF/);
    upload.destroy();
  } finally {
    server.close().closeAllConnections();
  }
});

test("a named pipe is read", async () => {
  const pipe = join(dirname(fileOf("")), "pipe");
  execFileSync("mkfifo", [pipe]);
  writeFile(pipe, gzipSync(TEXT), () => undefined);
  expect(await rowsOf(pipe)).toEqual(ROWS);
});

describe("a stream of more than 32 MB", () => {
  const whole = Buffer.alloc(70e6, "a prime number of bytes");
  const input = () => ({ stream: Readable.from([whole.subarray(0, 999), whole.subarray(999)]) });
  afterEach(() => jest.restoreAllMocks());

  test("can be read again and anywhere, and leaves no file", async () => {
    const folder = dirname(fileOf("", "own"));
    jest.spyOn(os, "tmpdir").mockReturnValue(folder);
    await withSource("test", input(), async (source) => {
      await withRandomAccess(source, source.path, async (file) => {
        expect(file.size).toBe(whole.length);
        for (const position of [whole.length - 99, 2 ** 26 - 50, 2 ** 25 - 50, 0]) {
          const bytes = Buffer.alloc(99);
          await file.read(bytes, position);
          expect(bytes).toEqual(whole.subarray(position, position + 99));
        }
      });
      const again = Buffer.alloc(whole.length + 1);
      const length = await (await openBytes(source)).read(again);
      expect(again.subarray(0, length).equals(whole)).toBe(true);
    });
    expect(readdirSync(folder)).toEqual(["own"]);
  });

  test("is refused if there is no temporary folder", () => {
    jest.spyOn(os, "tmpdir").mockReturnValue(freshPath());
    return expectRejection(readExcel(input()), "FILE_ACCESS", /Set TMPDIR/);
  });
});
