import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { rowsXml, workbookFiles, zipped } from "../../packages/io/test/workbooks";
import { ROOT } from "../python";
import { afterPrintedCode, CLI, cli, cliAt, folder, node, write, writeTable } from "./cli";

const read = (name) => readFileSync(join(folder, name), "utf8");

// x decides y, with a wide gap between the classes. 60 rows are "no" and 40 "yes".
writeTable("plain.csv", "x,y", 100, (i) => (i < 60 ? [i, "no"] : [1000 + i, "yes"]));
const PERFECT = 'Score on 20 held-out rows Accuracy 100.0%, against 60.0% for always guessing "no".';

writeTable("messy.csv", "PassengerId,Survived,Name,Age,it's `odd`,Ratio,Day,Same,Blank,prediction", 103, (i) => [
  i + 1,
  i < 100 ? i % 2 : "",
  `Person ${i}`,
  i % 7 === 0 ? "" : 20 + (i % 2) * 5 + (i % 11),
  "abc"[i % 3],
  i % 10 === 0 ? "Infinity" : i / 8,
  `2024-01-${10 + (i % 9)}`,
  "same",
  "",
  i % 5,
]);

describe("the screen", () => {
  test("with no arguments, fits the penguins, and its code gives the same score", () => {
    const { status, stdout, stderr, text } = cli();
    expect([status, stderr]).toEqual([0, ""]);
    expect(text).toContain("Read 344 rows and 8 columns");
    expect(text).toMatch(/for always guessing "Adelie".*Main features.*bill_length_mm.*missing values were kept/);
    const accuracy = afterPrintedCode(stdout, "ml.evaluate(model, test).accuracy");
    expect(text).toContain(`Accuracy ${(100 * accuracy).toFixed(1)}%`);
  });

  test.each([80, 56])("says what it did to a messy file, and its code gives the saved model, at width %i", (width) => {
    const saved = `messy-${width}.json`;
    const { stdout, text } = cliAt(width, "messy.csv", "Survived ~ .", "--seed", "7", "--save", saved);
    expect(text).toContain('"Survived" holds only 2 whole numbers, so it was classified');
    expect(text).toContain('Left out 3 rows with no "Survived"');
    const same = `ml.modelFromJson((await import("node:fs")).readFileSync("${saved}", "utf8"))`;
    const trees = (model) => `${model}.toDebugString().replace(/.*/, "")`;
    expect(afterPrintedCode(stdout, `${trees(same)} === ${trees("model")}`)).toBe(true);
  });

  test("names each column that it leaves out or changes, and keeps one that the formula names", () => {
    const { text } = cli("messy.csv", "Survived ~ .");
    expect(text).toMatch(/as identifiers[^:]*: "PassengerId", "Name"\./);
    expect(text).toMatch(/one value[^:]*: "Same"\..*no value[^:]*: "Blank"\..*dates and times: "Day"\./);
    expect(text).toContain('Infinite numbers were taken as missing in "Ratio"');
    expect(cli("messy.csv", "Survived ~ . + PassengerId").text).toMatch(/as identifiers[^:]*: "Name"\./);
  });

  test("leaves lists out of a formula's ., and takes one that is named for its text", () => {
    const line = (i) =>
      JSON.stringify({ x: i < 60 ? i : 1000 + i, tags: i < 60 ? ["a", "b"] : [], y: i < 60 ? "no" : "yes" });
    write("lists.jsonl", Array.from({ length: 100 }, (_, i) => line(i)).join("\n"));
    const { text } = cli("lists.jsonl", "y ~ .");
    expect(text).toContain('leaves out arrays: "tags".');
    expect(text).toContain(PERFECT);
    expect(cli("lists.jsonl", "y ~ tags").text).toContain(PERFECT);
    expect(cli("lists.jsonl", "tags ~ x").text).toContain("Accuracy 100.0%, against 60.0%");
  });

  test("says that a reader's advice is for a program", () => {
    write("short.csv", "x,y\n1,2\n3\n");
    expect(cli("short.csv", "y ~ x").stderr.replace(/\s+/g, " ")).toMatch(
      /fill: true.*readCsv\(path, options\) in a program/,
    );
    writeTable("stray.csv", "x,y", 20, (i) => [i === 3 ? "n.d." : i % 4, i % 2]);
    expect(cli("stray.csv", "y ~ x").text).toContain("readCsv(path, options) in a program");
    expect(cli("plain.csv", "y ~ x").text).not.toContain("in a program");
  });

  test("--type overrides the guess", () => {
    expect(cli("messy.csv", "Survived ~ Age", "--type", "regression").text).toMatch(
      /regression trees.*against 0.5 for always guessing the mean, 0.5\./,
    );
  });

  test("fits ten rows, and leaves out an infinite response", () => {
    writeTable("ten.csv", "x,y", 11, (i) => [i, i < 10 ? i * 1.5 : "-Infinity"]);
    const { stdout, text } = cli("ten.csv", "y ~ x");
    expect(text).toMatch(/on 8 rows.*Score on 2 held-out rows.*Left out 1 row with an infinite "y"/);
    expect(afterPrintedCode(stdout, "[train.count(), test.count()]")).toEqual([8, 2]);
  });

  test("does not count rows without a computed response as fitted", () => {
    expect(cli("messy.csv", "sqrt(Age) ~ Ratio").text).toMatch(/on those of 8\d rows that have a response/);
  });

  test("samples a long table, and says so", () => {
    writeTable("long.csv", "x,y", 300_000, (i) => [i % 2, i % 2 ? "odd" : "even"]);
    const { stdout, text } = cli("long.csv", "y ~ .");
    expect(text).toContain("a random 250,000 of 300,000 rows");
    expect(afterPrintedCode(stdout, "[train.count(), test.count()]")).toEqual([200_000, 50_000]);
  });

  test.each([80, 40, 20])(
    "holds many classes and warnings, and names with control characters, at width %i",
    (width) => {
      const names = Array.from({ length: 40 }, (_, k) => `\x1b[31m${"long name ".repeat(9)}${k}`);
      writeTable("wild.csv", [...names, "y\x9b"].join(), 200, (i) => [
        ...names.map((_, k) => (i === k ? "oops" : (i * (k + 1)) % 41)),
        i === 0 ? "alone" : `\x07class ${i % 30}`,
      ]);
      const { status, stdout, text } = cliAt(width, "wild.csv", "`y\x9b` ~ .");
      expect(status).toBe(0);
      expect(text).toMatch(/Accuracy.*\d+ more notes/);
      if (width === 80) expect(afterPrintedCode(stdout, "test.count()")).toBe(40);
    },
  );
});

describe("files", () => {
  beforeAll(() => {
    const script = `const ml = require("tildeml");
      ml.readCsv("plain.csv").then(async (df) => {
        await ml.writeCsv(df, "plain.tsv", { sep: "\\t" });
        for (const name of ["plain.json", "plain.jsonl.gz"]) await ml.writeJson(df, name);
        await ml.writeJson(df, "json-parts/part-00000", { lines: true });
        await ml.writeParquet(df.filter("x < 30"), "parts/part-0.snappy.parquet");
        await ml.writeParquet(df.filter("x >= 30"), "parts/part-1.snappy.parquet");
        require("node:fs").writeFileSync("arrow.data", ml.toArrow(df, { format: "ipc" }));
      });`;
    expect(node(["-e", script]).stderr).toBe("");
    write("json.zip", zipped({ "plain.json": read("plain.json") }));
    write("plain.csv.gz", gzipSync(read("plain.csv")));
  });

  test.each([
    "plain.csv.gz",
    "plain.tsv",
    "plain.json",
    "plain.jsonl.gz",
    "json-parts",
    "parts",
    "parts/*.parquet",
    "json.zip",
    "arrow.data",
  ])("reads %s", (name) => expect(cli(name, "y ~ .").text).toContain(PERFECT));

  test("reads a sheet, whose digits are a name before they are a position", () => {
    const rows = Array.from({ length: 100 }, (_, i) => (i < 60 ? [i, "no"] : [1000 + i, "yes"]));
    const files = workbookFiles(rowsXml([["x", "y"], ...rows]));
    write("book.data", zipped({ ...files, "xl/workbook.xml": files["xl/workbook.xml"].replace("One", "2024") }));
    expect(cli("book.data", "y ~ .", "--sheet", "2024").text).toContain('readExcel("book.data", { sheet: "2024" })');
    const { text } = cli("book.data", "y ~ .", "--sheet", "1");
    expect(text).toContain(PERFECT);
    expect(text).toContain("{ sheet: 1 }");
  });

  test("reads LIBSVM, and CSV without a header", () => {
    write("points.txt", "-1 1:0.5\n".repeat(60) + "+1 2:3\n".repeat(40));
    expect(cli("points.txt", "label ~ .").text).toContain("Accuracy 100.0%, against 60.0% for always guessing -1.");
    write("bare.data", read("plain.csv").replace("x,y\n", ""));
    expect(cli("bare.data", "_c1 ~ .", "--no-header").text).toContain(PERFECT);
  });

  test("saves Spark's folder and a report, and replaces them only with --overwrite", () => {
    const args = ["plain.csv", "y ~ .", "--save", "out/model", "--report", "out/report.html"];
    expect(cli(...args).text).toMatch(/fitted on 80 rows and not refitted.*read\.ml/);
    expect(read("out/report.html")).toContain("<svg");
    const reopen = 'require("tildeml").readMl("out/model").then((model) => console.log(model.labels.join()))';
    expect(node(["-e", reopen]).stdout).toBe("no,yes\n");
    write("out/report.html", "mine");
    expect(cli(...args)).toMatchObject({ status: 1, stdout: "", text: expect.stringContaining("add --overwrite") });
    expect(read("out/report.html")).toBe("mine");
    expect(cli(...args, "--overwrite").status).toBe(0);
    expect(read("out/report.html")).toContain("<svg");
  });

  test("says when Spark cannot open the model", () => {
    const tooDeepForSql = `y ~ I(${"x + ".repeat(120)}x)`;
    expect(cli("plain.csv", tooDeepForSql, "--save", "deep").text).toContain("Spark cannot open it");
  });
});

describe("refusals", () => {
  mkdirSync(join(folder, "mine"));
  write("mine/notes.txt", "keep");
  write("three.csv", "x,y\n1,2\n2,3\n3,4\n");

  test.each([
    [["--sve", "m"], 2, 'There is no flag "--sve". Did you mean "--save"?'],
    [["--save"], 2, "--save needs a value"],
    [["--seed", "1.5"], 2, "--seed must be a whole number"],
    [["--type", "forest"], 2, "--type must be classification or regression"],
    [["--report", "r.pdf"], 2, "ends in .html"],
    [["plain.csv", "y", "/home/me", "."], 2, "Put the formula in quotes"],
    [["plain.csv", "y ~ .", "--sheet", "1"], 2, "only to an Excel workbook"],
    [["plain.csv"], 2, 'The columns are "x", "y".'],
    [["plain.csv", "x"], 2, 'as in "x ~ ."'],
    [["plain.csv", "y ~ .", "--type", "regression"], 2, "holds classes"],
    [["plain.json", "y ~ .", "--save", "plain.json", "--overwrite"], 2, "apart from the table"],
    [["nope\x1b.csv", "y ~ ."], 1, "there is no such file"],
    [["messy.csv", "survivd ~ ."], 1, 'Did you mean "Survived"?'],
    [["messy.csv", `Survived ~ ${"Age + ".repeat(30)}Agee + ${"Age + ".repeat(30)}1`], 1, 'Did you mean "Age"?'],
    [["plain.csv", "y ~ . - x"], 1, "leaves no column"],
    [["three.csv", "y ~ ."], 1, "has 3 rows"],
    [["--save", "mine", "--overwrite"], 1, "other than a saved model"],
    [["--save", "plain.csv/model.json"], 1, "is not a folder"],
  ])("%j", (args, status, message) =>
    expect(cli(...args)).toMatchObject({ status, stdout: "", text: expect.stringContaining(message) }),
  );
});

test("--help and --version", () => {
  expect(cli("--help").stdout).toMatch(/^Usage: npx tildeml FILE/);
  expect(cli("--version").stdout).toBe(`${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`);
});

test("npm start takes paths from the user's folder, and nothing else does", () => {
  const command = `npm --prefix "${ROOT}" start -- plain.csv "y ~ ." --save started.json`;
  const { stdout, stderr } = spawnSync(command, { cwd: folder, shell: true, encoding: "utf8" });
  expect((stdout + stderr).split("\n").length).toBeLessThanOrEqual(60);
  expect(existsSync(join(folder, "started.json"))).toBe(true);
  const env = { ...process.env, INIT_CWD: ROOT, npm_lifecycle_event: "start", npm_package_name: "theirs" };
  expect(node([CLI, "plain.csv", "y ~ ."], { env }).status).toBe(0);
});

test("a closed pipe is no fault", async () => {
  const child = spawn(process.execPath, [CLI]);
  child.stdout.destroy();
  const [errors, [status]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
  expect([status, errors.join("")]).toEqual([0, ""]);
});
