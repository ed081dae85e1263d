import { zipSync } from "fflate";
import { expectRejection } from "../../../test/refusal";
import { listZip, withRandomAccess, withSource, zipChunks } from "../src/input";
import { fileOf } from "./files";

function membersOf(archive) {
  return withSource("test", fileOf(archive), (source) =>
    withRandomAccess(source, source.path, async (file) => {
      const members = {};
      for (const entry of await listZip(file, source.path)) {
        const chunks = [];
        for await (const chunk of zipChunks(file, entry, source.path)) chunks.push(chunk);
        members[entry.name] = Buffer.concat(chunks).toString();
      }
      return members;
    }),
  );
}

const LONG = Array.from({ length: 30000 }, (_, i) => `${i},é\n`).join("");
const archiveOf = (text, level) => Buffer.from(zipSync({ "a.csv": Buffer.from(text) }, { level }));
const directoryStart = (archive) => archive.lastIndexOf("PK\x01\x02");

test.each([0, 6])("members packed at level %i are read, and folders are left out", async (level) => {
  const archive = zipSync({ dir: { "é.csv": Buffer.from(LONG) }, empty: Buffer.alloc(0) }, { level });
  expect(await membersOf(archive)).toEqual({ "dir/é.csv": LONG, empty: "" });
});

test.each([0, 6])("a changed byte at level %i, a wrong size and a cut are refused", async (level) => {
  const changed = archiveOf(LONG, level);
  changed[1000] ^= 1;
  const understated = archiveOf(LONG, level);
  understated.writeUInt32LE(10, directoryStart(understated) + 24);
  for (const archive of [changed, understated, archiveOf(LONG, level).subarray(0, -30)]) {
    await expectRejection(membersOf(archive), "INVALID_FILE", "zip data is damaged or cut short");
  }
});

test.each([
  [8, 1, /"a.csv" in this zip archive is encrypted/],
  [10, 9, /packed with Deflate64/],
  [26, 0x7000, /expands to more than 1,024 MB/],
])("a member whose field at %i is %i is refused", (at, value, message) => {
  const archive = archiveOf("x\n1\n", 6);
  archive.writeUInt16LE(value, directoryStart(archive) + at);
  return expectRejection(membersOf(archive), "INVALID_FILE", message);
});
