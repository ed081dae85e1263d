import { datasets, logit, modelFromJson } from "@tildeml/tildeml";
import { expectRefusal } from "../refusal";

test.each([
  ["am ~~ (", "only one ~"],
  ["~ wt", "needs a response"],
])("a stored model with the formula %s is refused when it is loaded", (formula, message) => {
  const document = JSON.parse(JSON.stringify(logit(datasets.mtcars(), "am ~ wt")));
  document.content.spec.formula = formula;
  expectRefusal(() => modelFromJson(document), "INVALID_MODEL", message);
});
