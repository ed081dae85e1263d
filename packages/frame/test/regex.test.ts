import { col, createDataFrame } from "@tildeml/frame";
import { expectRefusal } from "../../../test/refusal";

const replaced = (text, pattern, replacement = "<$0>") =>
  createDataFrame({ s: [text] })
    .withColumn("s", col("s").call("regexp_replace", pattern, replacement))
    .column("s")[0];

// The answers in both tables are Spark 4.0.1's, on Java 17.
test.each([
  ["\\[([^]]+)\\]", "see [note] here", "see <[note]> here"],
  ["[]a]+", "b]a]", "b<]a]>"],
  ["[\\w-.]+", "a-b.c,d", "<a-b.c>,<d>"],
  ["[a-c-e]+", "ab-de", "<ab->d<e>"],
  ["[a-z&&[^aeiou]]", "banana split", "<b>a<n>a<n>a <s><p><l>i<t>"],
  ["[a-z&&[^a]&&[^b]]", "abc", "ab<c>"],
  ["[a-c[x-z]]+", "abmyz", "<ab>m<yz>"],
  ["[^a[b]]", "abc", "ab<c>"],
  ["[^\\W_]+", "a_b c", "<a>_<b> <c>"],
  ["[[:alpha:]]+", "alpha: beta", "<alpha:> bet<a>"],
  ["[\\Q]-\\E]+", "a]-b", "a<]->b"],
  ["\\p{Alpha}+", "café", "<caf>é"],
  ["(?U)\\p{Alpha}+", "café", "<café>"],
  ["\\p{Punct}", "a$b¿c", "a<$>b¿c"],
  ["\\p{IsPunctuation}", "a$b¿c", "a$b<¿>c"],
  ["\\pL+\\P{L}", "né1", "<né1>"],
  ["\\p{IsGreek}+|\\p{sc=cyrillic}", "aβγя", "a<βγ><я>"],
  ["\\p{javaLowerCase}+", "Aéb", "A<éb>"],
  ["(?i)\\p{Lu}\\p{Lower}", "éA", "<éA>"],
  ["\\s", "1\u00a02 3\u000b4", "1\u00a02< >3<\u000b>4"],
  ["(?U)\\s\\d\\w", "\u00a0٣é", "<\u00a0٣é>"],
  ["\\h|\\v", "a\u00a0b\u2028c\t", "a<\u00a0>b<\u2028>c<\t>"],
  ["\\R", "a\r\nb\n\rc", "a<\r\n>b<\n><\r>c"],
  ["\\R{2}", "a\r\nb\n\rc", "a\r\nb<\n\r>c"],
  ["\\bé\\w*\\b", "été é café", "été <é> café"],
  ["\\B", "ae\u0301 b", "a<>e<>\u0301 b"],
  ["\\Qa.b\\E+", "a.bb axb", "<a.bb> axb"],
  ["\\Q(a", "(a)", "<(a>)"],
  ["\\d+$", "total 42\n", "total <42>\n"],
  ["$", "a\r\n", "a<>\r\n<>"],
  ["\\Z|\\A", "a\nb\n", "<>a\nb<>\n<>"],
  ["a\\z", "a\n", "a\n"],
  ["(?m)^", "a\r\nb\u0085c\n", "<>a\r\n<>b\u0085<>c\n"],
  ["(?m)$", "a\r\nb\n", "a<>\r\nb<>\n<>"],
  ["(?md)^.|.$", "ab\rcd\nef", "<a>b\rc<d>\n<e><f>"],
  [".+", "a\u0085b\rc", "<a>\u0085<b>\r<c>"],
  ["(?s).+", "a\nb", "<a\nb>"],
  ["(?i)école", "ÉCOLE éCOLE", "ÉCOLE <éCOLE>"],
  ["(?iu)école", "ÉCOLE", "<ÉCOLE>"],
  ["(?i)[j-l]s", "KS \u212a\u017f", "<KS> \u212a\u017f"],
  ["(?iu)[j-l]s", "KS \u212a\u017f", "<KS> <\u212a\u017f>"],
  ["(?iu)σ", "Σσς", "<Σ><σ><ς>"],
  ["(?i)[^a]", "aAb", "aA<b>"],
  ["a(?i)b|c", "aB AB C", "<aB> AB <C>"],
  ["(?i:a)b", "Ab AB", "<Ab> AB"],
  ["(?i)a(?-i)b", "Ab AB", "<Ab> AB"],
  ["((?i)a)b", "Ab AB", "<Ab> AB"],
  ["(?x) a [b c] \\  d # note", "ac d", "<ac d>"],
  ["a++a|b?+b", "aaa bb", "aaa <bb>"],
  ["(?>a|ab)c", "abc ac", "abc <ac>"],
  ["(?:a|ab){2}+c", "abac aac", "abac <aac>"],
  ["(?<word>\\w+) \\k<word>", "the the cat", "<the the> cat"],
  ["(?i)(\\w+) \\1", "The the cat", "<The the> cat"],
  ["(a)\\11", "aa1", "<aa1>"],
  ["(?:|a)+", "aa", "<>a<>a<>"],
  ["\\-\\@\\#\\_\\é\\ ", "-@#_é ", "<-@#_é >"],
  ["\\x41\\u0042\\x{1F600}\\0103\\cI\\e", "AB😀C\t\u001b", "<AB😀C\t\u001b>"],
  ["\\ud83d\\ude00|[😁-😃]", "a😀😂", "a<😀><😂>"],
  ["a}]", "a}]", "<a}]>"],
  ["a{2}{3}", "aaaaaa", "<aa><aa><aa>"],
  ["x*", "axxb", "<>a<xx><>b<>"],
  ["|a", "aa", "<>a<>a<>"],
])("%s in %j", (pattern, text, marked) => {
  expect(replaced(text, pattern)).toBe(marked);
});

test.each([
  ["(a)?b\\1", "b aba", "b <aba|a>"],
  ["(?:(a)|b)+", "ab", "<ab|a>"],
  ["(\\w+\\.)+com", "a.bc.com", "<a.bc.com|bc.>"],
  ["(?:x(a)?)+", "xax", "<xax|a>"],
  ["(.)\\1+0", "aaa0 b0", "<aaa0|a> b0"],
  ["(a*)+", "aab", "<aa|><|>b<|>"],
  ["(a*?)?", "aa", "<|>a<|>a<|>"],
  ["(\\d+,?){2,3}?", "1,2,3,4", "<1,2,|2,><3,4|4>"],
  ["(?<=(\\d{1,3}))x", "123x", "123<x|3>"],
  ["(?<!a)b(?=(c))", "abc bc", "abc <b|c>c"],
])("the group of %s in %j", (pattern, text, marked) => {
  expect(replaced(text, pattern, "<$0|$1>")).toBe(marked);
});

test.each([
  ["(a", "a ( is never closed"],
  ["a)", "closes nothing"],
  ["[]", "a [ is never closed"],
  ["[z-a]", "a range"],
  ["*a", "nothing before it"],
  ["a{b}", "starts a count"],
  ["\\y", "means nothing"],
  ["(?P<n>a)", "(? must go on"],
  ["(?<n>a)(?<n>b)", "two groups"],
  ["\\Ga", "\\G is not supported"],
  ["\\X", "\\X is not supported"],
  ["\\p{InGreek}", "the block"],
  ["\\p{Nonsense}", "the class"],
  ["[a&&]", "nothing on one side"],
])("the pattern %s is refused", (pattern, message) => {
  expectRefusal(() => replaced("a", pattern), "INVALID_EXPRESSION", message);
});

test.each([
  ["$2", "the pattern has 1 group"],
  ["5$", "starts a group"],
  ["a\\", "ends with a backslash"],
])("the replacement %s is refused", (replacement, message) => {
  expect(() => replaced("a", "(a)", replacement)).toThrow(message);
});

test("a group's name serves in a replacement", () => {
  expect(replaced("ab", "(?<n>a)", `$\{n}!`)).toBe("a!b");
});

// Spark refuses these, so the answers are JavaScript's.
test.each([
  ["[()[\\]]", "a[(]", "a<[><(><]>"],
  ["a[^]", "a\n", "<a\n>"],
  ["[\\b]|\\0", "b\b\0", "b<\b><\0>"],
  ["\\p{Extended_Pictographic}\\p{Letter}", "a😀é", "a<😀é>"],
  ["(?<first_name>a)", "ab", "<a>b"],
])("JavaScript's %s in %j", (pattern, text, marked) => {
  expect(replaced(text, pattern)).toBe(marked);
});

test.each(["(\\w+\\.)+com", "(\\w+\\.?)+@x\\.com", "\\b(\\w+) \\1\\b"])("%s searches a long text", (pattern) => {
  const text = "the quick brown fox, ".repeat(200_000);
  expect(replaced(text, pattern) === text).toBe(true);
});

test("a search that is slow at every place is stopped", () => {
  expectRefusal(() => replaced("a".repeat(50), "(a+)+\\1b"), "LIMIT_EXCEEDED", "20,000,000 steps");
});

test.each([
  ["^(a|aa)+$", "a"],
  ["^([^,]+ ?)+$", "é"],
  ["^(é+ü?)+$", "é"],
  ["^(\\p{IsGreek}|[α-ω])+$", "β"],
  ["^(a{1,2}){1,90}$", "a"],
])("%s, which matches in many ways, does not try them all", (pattern, letter) => {
  const text = `${letter.repeat(80)},`;
  expect(replaced(text, pattern)).toBe(text);
});

test("a loop within a loop does not backtrack without end", () => {
  const text = `${"word ".repeat(200)}!`;
  expect(replaced(text, "^(\\w+\\s?)*$")).toBe(text);
});

test.each([
  [`${"(".repeat(101)}${")".repeat(101)}`, "100 deep"],
  ["a".repeat(100_001), "100,000 characters"],
  ["(a|ab){100000}", "too large"],
])("pattern %# is too large", (pattern, message) => {
  expectRefusal(() => replaced("a", pattern), "LIMIT_EXCEEDED", message);
});
