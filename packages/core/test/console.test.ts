import { fitLine, shortNumber, wrapText } from "../src";

test.each([
  [1234567, "1234567"],
  [123456.78, "123457"],
  [Math.PI, "3.142"],
  [0.1 + 0.2, "0.3"],
  [-0.00012346, "-0.0001235"],
  [1.4312e-66, "1.431e-66"],
  [1e-10, "1e-10"],
  [6.02214e23, "6.022e+23"],
  [-Infinity, "-Infinity"],
])("%p is shortened to %s", (value, text) => expect(shortNumber(value)).toBe(text));

test("a line is cut to its width on the screen", () => {
  expect(fitLine("abcdef", 6)).toBe("abcdef");
  expect(fitLine("abcdefg", 6)).toBe("abcde…");
  expect(fitLine("東京都庁舎", 6)).toBe("東京…");
});

test("text is wrapped at spaces, and a long word is broken", () => {
  expect(wrapText("one two three four\n\nfive", 9, 2)).toBe("one two\n  three\n  four\n\nfive");
  expect(wrapText("abcdefghij", 4)).toBe("abcd\nefgh\nij");
});
