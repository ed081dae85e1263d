// A local model's predictions, computed on the server.
import { type Column, typeName } from "@tildeml/frame";
import {
  checkNamesFree,
  classNames,
  labelColumn,
  type Model,
  type Output as ModelOutput,
  outputsOf,
  type PredictOptions,
  type ServerScores,
  scoringEncoder,
} from "@tildeml/ml";
import { allOf, at, cast, double, type Expression, fn, fnOf, int, lambda, list } from "../plan/build";
import { literal, literalAt } from "../plan/literals";
import { type Output, type Plan, select, shapeOf, unchangedOutput } from "../plan/plan";
import type { Run } from "../wire/client";
import { ColumnBuilder, encodingOf, usableRows, warnOfSkipping } from "./encoding";
import { serverExpressions } from "./expressions";
import { vectorShape } from "./features";
import { onlyLocal } from "./refusals";
import { toVectorOrNull } from "./vectors";

/** The first class with the largest score, or with thresholds the largest probability / threshold. */
function chosenClass(
  { scores, probabilities }: ServerScores<Expression>,
  thresholds: readonly number[] | null,
): Expression {
  const scale = lambda(["p", "t"], (p, t) =>
    fn("when", fn(">", t, double(0)), fn("/", p, t), fn(">", p, double(0)), double(Infinity), double(-Infinity)),
  );
  const ranked =
    thresholds && probabilities ? fn("zip_with", probabilities, list("double", thresholds), scale) : scores;
  return cast(fn("-", fn("array_position", ranked, fn("array_max", ranked)), int(1)), "int");
}

export async function addPredictions(run: Run, model: Model, plan: Plan, options: PredictOptions): Promise<Plan> {
  const { scoreOnCluster } = model.modelFamily;
  if (!scoreOnCluster) throw onlyLocal(model);
  const outputs = outputsOf(model, options);
  checkNamesFree(
    plan.columns.map(({ name }) => name),
    outputs,
  );
  const { encoder, thresholds } = model.withThresholds("predictAsync", options.thresholds).data;
  const { classes } = model.scorer;
  const encoding = encodingOf(scoringEncoder(encoder, options), plan, "ignore");
  if (!options.keepRows) warnOfSkipping(encoder);
  const builder = new ColumnBuilder(usableRows(options.keepRows ? { ...encoding, kept: allOf([]) } : encoding));
  const scored = scoreOnCluster(model.data, serverExpressions(builder, encoding));
  const [probabilities] = builder.add(scored.probabilities ? [scored.probabilities] : []);
  const chosen = chosenClass({ ...scored, probabilities }, thresholds);
  const names = classNames(encoder, classes);

  const column = (content: ModelOutput["content"]): Omit<Output, "name"> => {
    if (content === "value") return { value: at(scored.scores, int(0)) };
    if (content === "cluster") return { value: cast(at(scored.scores, int(0)), "int") };
    if (content === "variance") return { value: scored.variance as Expression };
    if (content === "link") return { value: scored.link as Expression };
    if (typeof content === "number") return { value: fn("get", probabilities, int(content)) };
    if (content === "index")
      return { value: cast(chosen, "double"), shape: { ...shapeOf("double"), levels: names } as Column };
    if (content === "label") {
      const labels = labelColumn(encoder, classes);
      const literals = names.map((_, i) => literal(literalAt(labels, i)));
      return {
        value: fn("get", fnOf("array", literals), chosen),
        shape: shapeOf(typeName(labels)),
      };
    }
    const shape = vectorShape({ names, arities: names.map(() => 0) });
    return { value: toVectorOrNull(content === "probability" ? probabilities : scored.scores), shape };
  };
  const added = outputs.map(({ name, content }) => {
    const { value, shape } = column(content);
    return { name, shape, value: options.keepRows ? fn("when", encoding.kept, value) : value };
  });
  return select(run, builder.relation, [...plan.columns.map(unchangedOutput), ...added]);
}
