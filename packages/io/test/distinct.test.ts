import fc from "fast-check";
import { distinctTexts } from "../src/text/distinct";
import { withRoomForText } from "../src/text/room";

function packed(texts, growth = 1) {
  const offsets = new Int32Array(texts.length + 1);
  for (const [i, text] of texts.entries()) offsets[i + 1] = offsets[i] + Buffer.byteLength(text);
  const bytes = withRoomForText(Buffer.alloc(0), offsets.at(-1), growth);
  bytes.write(texts.join(""));
  return { bytes, offsets, count: texts.length };
}

function expectDistinct({ codes, dictionary }, texts) {
  expect(dictionary).toEqual([...new Set(texts)]);
  expect(Array.from(codes, (code) => dictionary[code])).toEqual(texts);
}

test("each text gets the code of the first that equals it", () => {
  const text = fc.string({ unit: fc.constantFrom("a", "b", "é", "😀"), maxLength: 6 });
  const property = fc.property(fc.array(text, { maxLength: 300, size: "max" }), (texts) => {
    expectDistinct(distinctTexts(packed(texts)), texts);
  });
  fc.assert(property, { seed: 15 });
});

test("the bytes of much text are given back as it is decoded", () => {
  const texts = Array.from({ length: 3000 }, (_, i) =>
    `${i % 2000}${i % 700 ? "" : "é"}`.repeat(i === 5 ? 70_000 : 40),
  );
  const many = packed(texts, 200);
  expectDistinct(distinctTexts(many), texts);
  expect(many.bytes.buffer.byteLength).toBe(0);
});
