import { inspect } from "node:util";
import * as ml from "@tildeml/tildeml";
import { cellOutput } from "../../../packages/display/src/drawing/pages/cell";
import { expectClose } from "../../parity/compare";
import { DATA } from "../../saving/kinds";
import { expectReadable } from "./common";
import type { Subject } from "./subject";

const sum = (values: number[]): number => values.reduce((total, value) => total + value);

/** Each figure, and whether a model must be able to draw it. */
const PLOTS: Record<
  string,
  { draw(fitted, subject: Subject): ml.Plot; suits(subject: Subject, capabilities): unknown }
> = {
  plotTree: { draw: (fitted) => ml.plotTree(fitted), suits: (_, { trees }) => trees },
  plotCoefficients: { draw: (fitted) => ml.plotCoefficients(fitted), suits: (_, { coefficients }) => coefficients },
  plotImportance: {
    draw: (fitted) => ml.plotImportance(fitted),
    suits: (_, { importances, coefficients }) => importances || coefficients?.hasStandardErrors,
  },
  "plotImportance with data": {
    draw: (fitted) => ml.plotImportance(fitted, { data: DATA, repeats: 2 }),
    suits: ({ isMeasurable }) => isMeasurable,
  },
  plotRoc: { draw: (fitted) => ml.plotRoc(fitted, DATA), suits: ({ classifies }) => classifies },
  plotPrecisionRecall: {
    draw: (fitted) => ml.plotPrecisionRecall(fitted, DATA),
    suits: ({ classifies }) => classifies,
  },
  plotConfusion: { draw: (fitted) => ml.plotConfusion(fitted, DATA), suits: ({ classifies }) => classifies },
  plotPredicted: { draw: (fitted) => ml.plotPredicted(fitted, DATA), suits: ({ task }) => task === "regression" },
  plotResiduals: { draw: (fitted) => ml.plotResiduals(fitted, DATA), suits: (_, { regression }) => regression },
  plotPartialDependence: {
    draw: (fitted, { inputs }) => ml.plotPartialDependence(fitted, DATA, inputs[0], { points: 3 }),
    suits: hasMeanPrediction,
  },
  plotShap: { draw: (fitted) => ml.plotShap(fitted, DATA), suits: (_, { explanation }) => explanation },
};

function hasMeanPrediction({ task, hasProbabilities }: Subject): boolean {
  return hasProbabilities || task === "regression" || task === "survival";
}

export function describeExplaining(subject: Subject): void {
  test("it prints, in a console and in a notebook, and so does its summary", () => {
    const { title } = subject.model.capabilities;
    for (const fitted of [subject.model, subject.pipeline]) {
      for (const text of [
        String(fitted),
        inspect(fitted),
        inspect(fitted.estimator),
        String(ml.summary(fitted)),
        cellOutput(fitted),
      ])
        expectReadable(text);
      expect(cellOutput(fitted)).toContain(title);
    }
    expect(inspect(subject.model)).toContain(subject.formula);
  });

  test("tidy gives a table, or refuses by name", () => {
    const { model, pipeline } = subject;
    const { coefficients, importances, tidy, title } = model.capabilities;
    if (!(coefficients || importances || tidy))
      return subject.expectRefusal(() => ml.tidy(model), "INVALID_MODEL", title);
    expect(ml.tidy(model).count()).toBeGreaterThan(0);
    expectClose(ml.tidy(pipeline).collect().map(Object.values), ml.tidy(model).collect().map(Object.values));
  });

  test("SHAP values add up to a score, or are refused by name", () => {
    const { model, classifies } = subject;
    const { explanation, title } = model.capabilities;
    const explain = () => ml.shapValues(model, DATA, { class: model.labels[1] });
    if (!explanation) return subject.expectRefusal(explain, "INVALID_MODEL", title);
    const ofClass = explanation.scale === "probability" ? "probability" : "rawPrediction";
    // A model that has a link is explained on its scale.
    const hasLink = "linkPredictionCol" in subject.family.options;
    const scores = ml
      .predict(hasLink ? subject.fit({ linkPredictionCol: "link" }) : model, DATA)
      .collect()
      .map((row) => (classifies ? row[ofClass][1] : (row.link ?? row.prediction)));
    expectClose(
      explain()
        .collect()
        .map((row) => sum(Object.values(row))),
      scores,
    );
  });

  test("partialDependence is a mean prediction, or is refused by name", () => {
    const {
      model,
      inputs: [name],
    } = subject;
    const [value] = DATA[name];
    const dependence = () => ml.partialDependence(model, DATA, name, { values: [value] });
    if (!hasMeanPrediction(subject))
      return subject.expectRefusal(dependence, "INVALID_MODEL", model.capabilities.title);
    const rows = ml.predict(model, { ...DATA, [name]: DATA[name].map(() => value) }).collect();
    const mean = sum(rows.map((row) => row.probability?.[0] ?? row.prediction)) / rows.length;
    expectClose(Object.values(dependence().collect()[0]).slice(0, 2), [value, mean]);
  });

  test.each(Object.keys(PLOTS))("%s draws it, or refuses by name", (name) => {
    const { draw, suits } = PLOTS[name];
    const { model } = subject;
    if (suits(subject, model.capabilities)) return expectReadable(draw(model, subject).toSvg());
    const [call] = name.split(" ");
    subject.expectRefusal(() => draw(model, subject), "INVALID_MODEL", call === "plotShap" ? "SHAP values need" : call);
  });

  test("the report shows what the model has, and nothing else", () => {
    const { capabilities } = subject.model;
    expectReadable(ml.report(subject.model).toHtml());
    if (!subject.isMeasurable)
      subject.expectRefusal(() => ml.report(subject.model, DATA, { weightCol: "w" }), "INVALID_OPTION", "weightCol");
    for (const fitted of [subject.model, subject.pipeline]) {
      const html = ml.report(fitted, DATA).toHtml();
      expectReadable(html);
      const shown = {
        [capabilities.title]: true,
        "Measured on": subject.isMeasurable,
        rmse: subject.task === "regression",
        logLoss: subject.hasProbabilities,
        "ROC curve": subject.classifies,
        "Partial dependence": hasMeanPrediction(subject),
        SHAP: capabilities.explanation !== undefined,
      };
      expect(Object.fromEntries(Object.keys(shown).map((words) => [words, html.includes(words)]))).toEqual(shown);
    }
  });
}
