import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../python";

const entry = join(ROOT, "dist/index.d.cts");
const program = ts.createProgram([entry], {
  strict: true,
  module: ts.ModuleKind.Node16,
  types: [],
  lib: ["lib.es2023.d.ts"],
});
const checker = program.getTypeChecker();
const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));

/** What an editor shows for each option, from the built types. */
function hintsOf(typeName) {
  const symbol = checker.getAliasedSymbol(exported.find(({ name }) => name === typeName));
  const options = checker.getDeclaredTypeOfSymbol(symbol).getProperties();
  return new Map(options.map((one) => [one.name, ts.displayPartsToString(one.getDocumentationComment(checker))]));
}

test.each([
  "RandomForestOptions",
  "LogitOptions",
  "LogisticRegressionOptions",
  "TrainClassifierOptions",
  "RFormulaOptions",
])("every option of %s has an editor hint", (typeName) => {
  const hints = [...hintsOf(typeName)];
  expect(hints.length).toBeGreaterThan(5);
  expect(hints.filter(([, hint]) => hint === "")).toEqual([]);
});

test("a hint belongs to its own option", () => {
  expect(hintsOf("RandomForestOptions").get("maxDepth")).toBe("From 0 to 30. Default: 5.");
});
