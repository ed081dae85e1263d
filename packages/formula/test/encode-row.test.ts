// Single rows have code of their own, which must agree with a table of that one row.
import { runSync } from "@tildeml/compute";
import { blockRow, emitWarnings, TildemlError } from "@tildeml/core";
import { call, columnFromCells, columnRef, columnsRead, type Row, Table, toCells, unknownColumn } from "@tildeml/frame";
import fc from "fast-check";
import {
  columnFinder,
  type Encoder,
  encode,
  type FactorVariable,
  fitEncoder,
  type HandleInvalid,
  LocalData,
  levelColumn,
  levelValues,
  parseFormula,
  readCell,
  rowEncoder,
  rowLevelIndexer,
} from "../src";

// The real one emits each message only once, which would hide the second side's.
jest.mock("../../core/src/warnings", () => ({ emitWarnings: jest.fn((warnings) => warnings) }));

const HANDLES: HandleInvalid[] = ["error", "skip", "keep", "impute"];
const DAYS = [new Date("2024-01-31"), new Date("2024-02-01")];

/** Each column's name, type and training values. */
const COLUMNS = [
  ["x", "double", [1.5, -2, 0, 4, 7.25, 3]],
  ["gappy", "double", [1, null, 2, 8, 0.5, 1]],
  ["n", "integer", [4, 6, 8, 4, 6, 4]],
  ["big", "long", [1n, 2n, 2n ** 60n, 1n, 2n, 1n]],
  ["flag", "boolean", [true, false, true, true, false, true]],
  ["s", "string", ["a", "b", "c", "a", "b", "a"]],
  ["code", "string", ["3.1", "3.10", "True", "7", " a", "2024-01-31"]],
  ["one", "string", ["a", "a", "a", "a", "a", "a"]],
  ["day", "date", [...DAYS, ...DAYS, ...DAYS]],
  ["time", "timestamp", [...DAYS, ...DAYS, new Date("2024-01-31T09:30:00.250Z"), DAYS[0]]],
  ["v", "vector", Array.from({ length: 6 }, (_, i) => [i, 0, 1 - i])],
  ["a.b", "double", [1, 2, 3, 4, 5, 6]],
  ["constructor", "string", ["p", "q", null, "p", "q", "p"]],
  ["__proto__", "double", [6, 5, 4, 3, 2, 1]],
] as const;

const TRAINING = Table.of(
  COLUMNS.map(([name]) => name),
  COLUMNS.map(([name, type, cells]) => columnFromCells(name, cells, type)),
  6,
);

const VARIABLES = [
  "x; gappy; n; big; flag; s; code; v; a.b; constructor; `__proto__`; one:x",
  "factor(x); factor(n); factor(big); factor(flag); factor(day); factor(time); factor(gappy)",
  'factor(x > 1); factor(log(gappy)); factor(s == "a"); relevel(s, ref = "b"); I(s)',
  "log(x); log(gappy, 2); log2(x); log10(n); log1p(x); exp(x); sqrt(x); abs(big); scale(gappy)",
  "poly(x, 3); poly(gappy, 2, raw = TRUE); I(-x); I(x + n * gappy); I(n - flag); I(1 / x); I(x^gappy); I(2)",
  'I(x < n); I(x <= 0); I(n >= gappy); I(x == 0); I(s != "b"); I(s == code); I(flag == TRUE)',
  "I(flag & gappy > 1); I(flag | gappy > 1); I(!flag)",
  "ns(x, 3); bs(gappy, 4); bs(log(n), degree = 1); ns(big, Boundary.knots = c(0, 5))",
  "cut(x, 3); cut(gappy, c(-Inf, 1, 2), right = FALSE); cut(n, c(4, 6, 8), labels = FALSE, include.lowest = TRUE)",
  'ifelse(flag, x, gappy); ifelse(gappy > 1, s, "none"); ifelse(x > 0, NA, n); ifelse(gappy, flag, x > 1)',
  "is.na(gappy); is.na(s); is.na(day); is.na(big); is.na(log(x)); ifelse(is.na(gappy), 0, gappy)",
  'I(x %in% c(0, 4, Inf)); I(s %in% c("a", NA)); I(flag %in% TRUE); factor(ifelse(flag, n, 0))',
].flatMap((line) => line.split("; "));

const ODD_CELLS: unknown[][] = [
  [null, undefined, NaN, true, false, 0, -0, 1, 3.1, 7, 1e308, Infinity, -Infinity, 2n, 7n, 2n ** 60n, 2n ** 70n],
  ["", "a", " a", "b ", "zebra", "TRUE", "true", "f", "4", " 4.0", "3.100", "1e999", "NA", "Infinity"],
  ["2024-01-31", "2024-01-31T09:30:00.250Z", "2030-01-01", ...DAYS, new Date(5), new Date(NaN)],
  [[], [1, 2], [1, 2, 3, 4], [0, NaN, Infinity], [1, null, 2], Float32Array.of(1, 0, -2)],
  [
    { size: 3, indices: [1], values: [-2] },
    { size: 3, indices: [], values: [] },
    { size: 4, indices: [3], values: [1] },
    { size: 3, indices: [2, 1], values: [1, 1] },
    { size: 3 },
    {},
    new Map(),
    Symbol.iterator,
    Math.abs,
  ],
];
const oddCell = fc.oneof(...ODD_CELLS.map((cells) => fc.constantFrom(...cells)));

/** A column's key and value in a row, or none. Most are as in training, so that one fault seldom hides another. */
function entryOf(name: string, cells: readonly unknown[]): fc.Arbitrary<[string, unknown][]> {
  const known = fc.constantFrom(...cells);
  const entry = (key: string, cell: fc.Arbitrary<unknown>) => cell.map((value): [string, unknown][] => [[key, value]]);
  return fc.oneof(
    { weight: 24, arbitrary: entry(name, known) },
    { weight: 3, arbitrary: entry(name, fc.constant(null)) },
    { weight: 8, arbitrary: entry(name, oddCell) },
    { weight: 2, arbitrary: entry(name.replace(".", "_"), known) },
    { weight: 1, arbitrary: fc.constant([]) },
  );
}

const anyRow = fc
  .tuple(...COLUMNS.map(([name, , cells]) => entryOf(name, cells)))
  .map((entries): Row => Object.fromEntries(entries.flat()));

function fit(terms: string, handleInvalid: HandleInvalid, indexesText = false): Encoder {
  const coding = { handleInvalid, indexesText, levelOrder: "frequencyDesc", indexResponse: "text" } as const;
  const options = { ...coding, takesOffsets: true };
  return runSync(fitEncoder(parseFormula(`~ ${terms}`), new LocalData(TRAINING), options)).encoder;
}

const anyEncoder = fc
  .record({
    terms: fc.array(fc.array(fc.constantFrom(...VARIABLES), { minLength: 1, maxLength: 3 }), {
      minLength: 1,
      maxLength: 3,
    }),
    intercept: fc.constantFrom("1", "0"),
    offset: fc.constantFrom("", "", "", " + offset(gappy)", " + offset(log(n)) + offset(flag)"),
    handleInvalid: fc.constantFrom(...HANDLES),
    coding: fc.constantFrom("dummies", "indexes", "ranks"),
    recordsGaps: fc.boolean(),
  })
  .map(({ terms, intercept, offset, handleInvalid, coding, recordsGaps }): Encoder => {
    const text = [...terms.map((term) => term.join(":")), intercept].join(" + ") + offset;
    const encoder = fit(text, handleInvalid, coding !== "dummies");
    const ranked = encoder.terms.map((term) => (term.indexed ? { ...term, ranks: [3, 0, 6, 1, 5, 2, 4] } : term));
    return {
      ...encoder,
      terms: coding === "ranks" ? ranked : encoder.terms,
      gaps: recordsGaps ? encoder.gaps : undefined,
    };
  });

function oneRowTable(names: readonly string[], row: Row): Table {
  const keys = Object.keys(row);
  const columns = names.map((name) => {
    const key = columnFinder(keys)(name);
    if (key === undefined) throw unknownColumn(name, keys);
    return columnFromCells(name, [row[key]]);
  });
  return Table.of(names, columns, 1);
}

function encodeAsTable(encoder: Encoder, row: Row): number[] | null {
  const names = [...new Set(encoder.variables.flatMap(({ expr }) => columnsRead(expr)))];
  const { matrix, warnings } = runSync(encode(encoder, oneRowTable(names, row), "ignore"));
  if (matrix.rows === 0) return null;
  emitWarnings(warnings);
  return matrix.blocks.flatMap((block) => blockRow(block, 0));
}

interface Outcome {
  readonly result?: unknown;
  readonly code?: string;
  readonly message?: string;
  readonly warnings: string[];
}

/** All that a caller can see of a call. */
function outcomeOf(run: () => unknown): Outcome {
  const emit = jest.mocked(emitWarnings).mockClear();
  const warnings = (): string[] => {
    const emitted = emit.mock.calls.flatMap(([list]) => list);
    return [...new Set(emitted.map(({ code, message }) => `${code}: ${message}`))];
  };
  try {
    return { result: run(), warnings: warnings() };
  } catch (error) {
    if (!(error instanceof TildemlError)) throw error;
    return { code: error.code, message: error.message, warnings: warnings() };
  }
}

const toArray = (features: Float64Array | null): number[] | null => features && [...features];

test("a row gives the features, errors and warnings of a table of that row", () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(anyEncoder, fc.array(anyRow, { minLength: 12, maxLength: 12 }), (encoder, rows) => {
      const encodeRow = rowEncoder(encoder);
      for (const row of rows) {
        const expected = outcomeOf(() => encodeAsTable(encoder, row));
        expect(outcomeOf(() => toArray(encodeRow(row)))).toEqual(expected);
        seen.add(expected.code ?? (expected.result ? "encoded" : "dropped"));
        for (const warning of expected.warnings) seen.add(warning.split(":")[0]);
      }
    }),
    { numRuns: 200 },
  );
  expect([...seen].sort()).toEqual([
    "INVALID_DATA",
    "LEVEL_RESPELT",
    "MISSING_VALUE",
    "NEW_GAPS",
    "TYPE_MISMATCH",
    "UNKNOWN_COLUMN",
    "UNSEEN_LEVEL",
    "UNSEEN_LEVELS",
    "dropped",
    "encoded",
  ]);
});

test.each(["error", "impute"] as const)("under %s, every variable agrees on every kind of cell", (handleInvalid) => {
  const valid = Object.fromEntries(COLUMNS.map(([name, , cells]) => [name, cells[0]]));
  for (const variable of VARIABLES) {
    const encoder = fit(variable, handleInvalid);
    const encodeRow = rowEncoder(encoder);
    for (const { name } of encoder.inputs.slice(-1)) {
      for (const cell of ODD_CELLS.flat()) {
        const row = { ...valid, [name]: cell };
        expect(outcomeOf(() => toArray(encodeRow(row)))).toEqual(outcomeOf(() => encodeAsTable(encoder, row)));
      }
    }
  }
});

test("a list of more than numbers is refused by both, though only a table could have taken it for an array", () => {
  const encoder = fit("v", "error");
  const row = { v: ["a", 1, 2] };
  const refusal = (message: RegExp) => ({ code: "INVALID_DATA", message: expect.stringMatching(message) });
  expect(outcomeOf(() => rowEncoder(encoder)(row))).toMatchObject(refusal(/"v", row 1: .* must hold only numbers/));
  expect(outcomeOf(() => encodeAsTable(encoder, row))).toMatchObject(refusal(/"v", row 1: .* items are a string/));
});

test("text is read as a level or a boolean, but never as an amount", () => {
  const features = (terms: string, row: Row) => outcomeOf(() => toArray(rowEncoder(fit(terms, "error"))(row)));
  expect(features("factor(n) + 0", { n: "6" }).result).toEqual([0, 1, 0]);
  expect(features("factor(day) + 0", { day: "2024-02-01T00:00:00.000Z" }).result).toEqual([0, 1]);
  expect(features("flag", { flag: "true" }).result).toEqual([1]);
  expect(features("x", { x: "1.5" }).code).toBe("TYPE_MISMATCH");
});

test.each([[null], [undefined], [5], ["x"], [[1]]])("%p is no row", (row) => {
  expect(outcomeOf(() => rowEncoder(fit("x", "error"))(row as never)).code).toBe("INVALID_DATA");
  expect(outcomeOf(() => readCell(row as never, "x")).code).toBe("INVALID_DATA");
});

test("an edited expression that mixes types is refused, as by a table", () => {
  const fitted = fit("x + flag + factor(day)", "error");
  const row = { x: 1, flag: true, day: DAYS[0] };
  for (const expr of [
    call("not", columnRef("x")),
    call("+", columnRef("x"), columnRef("flag")),
    call("exp", columnRef("day")),
  ]) {
    const encoder = { ...fitted, variables: fitted.variables.with(0, { kind: "number", name: "edited", expr }) };
    expect(outcomeOf(() => rowEncoder(encoder)(row)).code).toBe("TYPE_MISMATCH");
    expect(outcomeOf(() => encodeAsTable(encoder, row)).code).toBe("TYPE_MISMATCH");
  }
});

test("readCell finds a row's own keys in either spelling", () => {
  expect(readCell({ a_b: 1 }, "a.b")).toBe(1);
  expect(readCell({ "a.b": 1, a_b: 2 }, "a_b")).toBe(2);
  expect(readCell({ a: undefined }, "a")).toBeNull();
  expect(readCell(JSON.parse('{ "__proto__": 3 }'), "__proto__")).toBe(3);
  expect(outcomeOf(() => readCell({ a: {} }, "a")).code).toBe("INVALID_DATA");
  for (const name of ["constructor", "__proto__", "age"]) {
    expect(() => readCell({ Age: 1 }, name)).toThrow(unknownColumn(name, ["Age"]));
  }
});

test.each(HANDLES)("under %s, one cell is indexed as a column is", (handleInvalid) => {
  const levels = ["a", "3.1", "3.10", "7", "true"];
  const response: FactorVariable = { kind: "factor", name: "s", expr: columnRef("s"), type: "string", levels };
  const encoder = { ...fit("s", handleInvalid), variables: [], terms: [], response };
  const indexOf = rowLevelIndexer(response, handleInvalid);
  for (const cell of ODD_CELLS.flat()) {
    const expected = outcomeOf(() => {
      const {
        response: indexes,
        kept,
        warnings,
      } = runSync(encode(encoder, oneRowTable(["s"], { s: cell }), "lenient"));
      if (!kept) emitWarnings(warnings);
      return indexes?.[0] ?? null;
    });
    expect(outcomeOf(() => indexOf(cell as never))).toEqual(expected);
  }
});

test("levelValues gives and refuses what levelColumn does", () => {
  const texts = ["a", "true", "false", "5", "-0.0", "5.5", "1.0E7", "Infinity", "9223372036854775808", "2024-01-31"];
  for (const type of ["double", "integer", "long", "string", "boolean", "date", "timestamp"] as const) {
    for (const level of [...texts, "2024-01-31 09:30:00.123456"]) {
      for (const handleInvalid of HANDLES) {
        const variable: FactorVariable = { kind: "factor", name: "y", expr: columnRef("y"), type, levels: [level] };
        const expected = outcomeOf(() => toCells(levelColumn(variable, handleInvalid)));
        expect(outcomeOf(() => levelValues(variable, handleInvalid))).toEqual(expected);
      }
    }
  }
});

test("an object with getters on its class serves as a row", () => {
  class Reading {
    get x(): number {
      return 2.5;
    }
  }
  expect(toArray(rowEncoder(fit("x", "error"))(new Reading()))).toEqual([2.5]);
});
