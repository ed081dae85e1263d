import { formatCount } from "@tildeml/core";
import { DataFrame } from "@tildeml/frame";
import {
  CrossValidation,
  crossValidationNotes,
  type EvaluationResult,
  MllibModel,
  Model,
  Pipeline,
  PipelineModel,
  Printed,
  Tuning,
} from "@tildeml/ml";
import { drawTree } from "../plots/tree";
import { lacksCounts, viewForDrawing } from "../subject";
import { escapeText } from "../text";
import { evaluationBlock } from "./evaluation";
import { frameHtml } from "./frame";
import { coefficientMatrix, coefficientTable, importanceTable, overview } from "./model";
import { element, facts, fragment } from "./page";

const MAX_LINES = 200;

/** The one table or picture that says most about a model. */
function mainContent(model: Model): string {
  const { coefficients, trees, importances } = model.capabilities;
  if (coefficients) return coefficientTable(model, coefficients, 20).html;
  if (lacksCounts(model)) return "";
  if (trees && !trees.isEnsemble) return drawTree(model, 0, 3).html;
  return importances ? importanceTable(model, importances(), 10).html : "";
}

const modelHtml = (model: Model): string => overview(model).html + mainContent(model);

function summaryTable(model: Model): string {
  const { coefficients, importances } = model.capabilities;
  if (coefficients)
    return (coefficients.perClass ? coefficientMatrix(coefficients) : coefficientTable(model, coefficients)).html;
  return importances ? importanceTable(model, importances()).html : "";
}

function pipelineHtml(pipeline: Pipeline | PipelineModel): string {
  const stages = facts(pipeline.stages.map((stage, i) => [`Stage ${i}`, String(stage)])).html;
  const hasModel = pipeline instanceof PipelineModel && pipeline.stages.some((stage) => stage instanceof Model);
  return stages + (hasModel ? modelHtml(viewForDrawing("display", pipeline).model) : "");
}

/** The summary as tables, followed by SparkR's text in a collapsed section. */
function summaryHtml(model: Model, printed: string): string {
  const lines = printed.split("\n");
  const rest =
    lines.length > MAX_LINES
      ? `\n… and ${formatCount(lines.length - MAX_LINES)} more lines, which String(summary(model)) has`
      : "";
  const text = lines
    .slice(0, MAX_LINES)
    .map((line) => escapeText(line))
    .join("\n");
  return `${overview(model).html}${summaryTable(model)}<details><summary>As SparkR prints it</summary><pre>${text}${rest}</pre></details>`;
}

function htmlOf(subject: object): string | undefined {
  if (subject instanceof Tuning) return element("p", subject.verdict).html + htmlOf(subject.results);
  if (subject instanceof CrossValidation)
    return element("p", crossValidationNotes(subject).join(" ")).html + frameHtml(subject);
  if (subject instanceof DataFrame) return frameHtml(subject);
  if (subject instanceof Printed)
    return subject.model
      ? summaryHtml(subject.model, String(subject.value))
      : evaluationBlock(subject.value as EvaluationResult).html;
  if (subject instanceof Model || subject instanceof MllibModel)
    return modelHtml(viewForDrawing("display", subject).model);
  if ((subject instanceof Pipeline || subject instanceof PipelineModel) && subject.stages.length > 0)
    return pipelineHtml(subject);
  return undefined;
}

/** What a notebook shows for a value, or `undefined` if its text is as good. */
export function cellOutput(subject: object): string | undefined {
  const html = htmlOf(subject);
  return html === undefined ? undefined : fragment(html);
}
