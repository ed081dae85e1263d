// A local model's predictions, computed on the server.
import type { Column } from "@tildeml/frame";
import {
  checkNamesFree,
  classNames,
  type LogisticRegressionModel,
  labelColumn,
  type Model,
  type Output as ModelOutput,
  outputsOf,
  type PredictOptions,
  scoringEncoder,
  TreeModel,
} from "@tildeml/ml";
import { leafValues, treeCount } from "@tildeml/trees";
import { allOf, at, cast, double, type Expression, fn, fnOf, int, lambda, list, nanAsNull, not } from "../plan/build";
import { type Output, type Plan, passOn, select, shapeOf } from "../plan/plan";
import { literal, literalAt } from "../plan/translate";
import type { Run } from "../wire/client";
import { type Encoding, encodingOf, usableRows, Workbench, warnOfSkipping } from "./encoding";
import { vectorShape, weightedSum } from "./features";
import { leavesReached, sumOfLeaves } from "./score-trees";
import { toVectorOrNull } from "./vectors";

/** Arrays with a place for each class, or for regression one place. They are null if a row has no prediction. */
interface Scored {
  readonly scores: Expression;
  readonly probabilities: Expression;
  readonly variance?: Expression;
}

const each = (array: Expression, body: (x: Expression) => Expression): Expression =>
  fn("transform", array, lambda(["each"], body));

function normalised(array: Expression, classes: number): Expression {
  const plus = lambda(["a", "b"], (a, b) => fn("+", a, b));
  const divide = lambda(["total"], (total) =>
    each(array, (x) => fn("if", fn("==", total, double(0)), double(1 / classes), fn("/", x, total))),
  );
  return fn("aggregate", array, double(0), plus, divide);
}

function scoreTrees(bench: Workbench, { data: { forest }, scorer }: TreeModel, encoding: Encoding): Scored {
  const [leaves] = bench.add([leavesReached(forest, encoding)]);
  const [sums] = bench.add([sumOfLeaves(leaves, leafValues(forest, scorer.leafKind))]);
  if (forest.classes > 0) return { scores: sums, probabilities: normalised(sums, forest.classes) };
  const scores = each(sums, (sum) => fn("/", sum, double(treeCount(forest))));
  return { scores, probabilities: scores, variance: at(sumOfLeaves(leaves, leafValues(forest, "variance")), int(0)) };
}

function scoreLogit(bench: Workbench, { data }: LogisticRegressionModel, encoding: Encoding): Scored {
  const { coefficients, classes, multinomial } = data;
  const width = coefficients.length / (multinomial ? classes : 1);
  const margins = bench.add(
    Array.from({ length: coefficients.length / width }, (_, k) => {
      const slopes = weightedSum(encoding, coefficients.subarray(k * width + 1, (k + 1) * width));
      return nanAsNull(fn("+", double(coefficients[k * width]), slopes));
    }),
  );
  const raw = fnOf("array", multinomial ? margins : [fn("negative", margins[0]), margins[0]].slice(0, classes));
  const missing = lambda(["margin"], (margin) => fn("isnull", margin));
  const [scores] = bench.add([fn("when", not(fn("exists", raw, missing)), raw)]);
  if (!multinomial && classes === 2) {
    const logistic = (x: Expression): Expression =>
      fn("/", double(1), fn("+", double(1), fn("exp", fn("negative", x))));
    return { scores, probabilities: each(scores, logistic) };
  }
  const most = fn("array_max", scores);
  const [odds] = bench.add([each(scores, (x) => fn("if", fn("==", x, most), double(1), fn("exp", fn("-", x, most))))]);
  return { scores, probabilities: normalised(odds, classes) };
}

/** The first class with the largest score, or with thresholds the largest probability / threshold. */
function chosenClass({ scores, probabilities }: Scored, thresholds: readonly number[] | null): Expression {
  const scale = lambda(["p", "t"], (p, t) =>
    fn("when", fn(">", t, double(0)), fn("/", p, t), fn(">", p, double(0)), double(Infinity), double(-Infinity)),
  );
  const ranked = thresholds ? fn("zip_with", probabilities, list("double", thresholds), scale) : scores;
  return cast(fn("-", fn("array_position", ranked, fn("array_max", ranked)), int(1)), "int");
}

export async function addPredictions(run: Run, model: Model, plan: Plan, options: PredictOptions): Promise<Plan> {
  const outputs = outputsOf(model, options);
  checkNamesFree(
    plan.columns.map(({ name }) => name),
    outputs,
  );
  const { encoder, thresholds } = model.withThresholds("predictAsync", options.thresholds).data;
  const { classes } = model.scorer;
  const encoding = encodingOf(scoringEncoder(encoder, options), plan, "ignore");
  if (!options.keepRows) warnOfSkipping(encoder);
  const bench = new Workbench(usableRows(options.keepRows ? { ...encoding, kept: allOf([]) } : encoding));
  const scored =
    model instanceof TreeModel
      ? scoreTrees(bench, model, encoding)
      : scoreLogit(bench, model as LogisticRegressionModel, encoding);
  const [probabilities] = bench.add([scored.probabilities]);
  const chosen = chosenClass({ ...scored, probabilities }, thresholds);
  const names = classNames(encoder, classes);

  const column = (content: ModelOutput["content"]): Omit<Output, "name"> => {
    if (content === "value") return { value: at(scored.scores, int(0)) };
    if (content === "variance") return { value: scored.variance as Expression };
    if (typeof content === "number") return { value: fn("get", probabilities, int(content)) };
    if (content === "index")
      return { value: cast(chosen, "double"), shape: { ...shapeOf("double"), levels: names } as Column };
    if (content === "label") {
      const labels = labelColumn(encoder, classes);
      const literals = names.map((_, i) => literal(literalAt(labels, i)));
      return { value: fn("get", fnOf("array", literals), chosen), shape: shapeOf(labels.type) };
    }
    const shape = vectorShape({ names, arities: names.map(() => 0) });
    return { value: toVectorOrNull(content === "probability" ? probabilities : scored.scores), shape };
  };
  const added = outputs.map(({ name, content }) => {
    const { value, shape } = column(content);
    return { name, shape, value: options.keepRows ? fn("when", encoding.kept, value) : value };
  });
  return select(run, bench.relation, [...plan.columns.map(passOn), ...added]);
}
