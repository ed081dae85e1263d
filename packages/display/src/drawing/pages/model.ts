import { formatCount, quote } from "@tildeml/core";
import { offsetCount } from "@tildeml/formula";
import { type Coefficients, callOptions, type Model, namesWhere } from "@tildeml/ml";
import { classesOf, coefficientSubject, featureName, indicesOfLargest, spellingOf, truncationNote } from "../subject";
import { clean, formatNumber } from "../text";
import { type Block, element, type Fact, facts, join, table, warningList } from "./page";

const MAX_TERMS = 50;
const MAX_CLASSES = 12;

/** The model's kind, formula, options and warnings. */
export function overview(model: Model): Block {
  const { formula, options } = model.data.spec;
  const classes = classesOf(model);
  const more = classes.length > MAX_CLASSES ? ` and ${formatCount(classes.length - MAX_CLASSES)} more` : "";
  const shown = namesWhere(callOptions(model.modelFamily, formula !== null), (option) => option.shown);
  const settings = shown.flatMap((name) => {
    const value = (options as Record<string, unknown>)[name];
    return value === undefined ? [] : [`${name}: ${typeof value === "bigint" ? value : quote(value)}`];
  });
  const list: Fact[] = [
    ["Model", model.capabilities.title],
    ["Formula", formula ?? ""],
    [
      "Classes",
      classes
        .slice(0, MAX_CLASSES)
        .map((name) => clean(name, 60))
        .join(", ") + more,
    ],
    ["Features", formatCount(model.features.names.length - offsetCount(model.data.encoder))],
    ...(model.capabilities.facts?.(spellingOf(model)) ?? []),
    ["Options", settings.join(", ")],
  ];
  return join([facts(list.filter(([, value]) => value !== "")), warningList(model.warnings)]);
}

function seeTidyNote(sentence: string | false): Block | false {
  return !!sentence && element("p", `${sentence} tidy(model) has them all.`);
}

export function importanceTable(model: Model, all: readonly number[], top = MAX_TERMS): Block {
  const rows = indicesOfLargest(all, top).map((i) => [
    featureName(model, model.features.names[i]),
    formatNumber(all[i], 7),
  ]);
  return join([
    table(["feature", "importance"], rows),
    seeTidyNote(truncationNote(rows.length, "most important", all.length, "features")),
  ]);
}

/** `tidy`'s table, without the columns that are empty. */
export function coefficientTable(model: Model, coefficients: Coefficients, top = MAX_TERMS): Block {
  const all = coefficients.table();
  const names = all.columns.slice(0, coefficients.hasStandardErrors ? undefined : -3);
  const cell = (name: string, value: unknown): string => {
    if (name === "term" || name === "class") return name === "term" ? featureName(model, String(value)) : String(value);
    return value === null ? "" : formatNumber(value as number, name === "estimate" ? 7 : 4);
  };
  const rows = all.head(top).map((row) => names.map((name) => cell(name, row[name])));
  return join([
    // With a single set of coefficients, the overview already says what they describe.
    coefficients.perClass && element("p", `${coefficientSubject(model, coefficients)}:`),
    table(names, rows, names.indexOf("term") + 1),
    seeTidyNote(truncationNote(rows.length, "first", all.count(), "coefficients")),
    ...all.warnings.map(({ message }) => element("p", message)),
  ]);
}

/** The coefficients as SparkR shows them: a column for every class, and no baseline class. */
export function coefficientMatrix(coefficients: Coefficients): Block {
  const { rowNames, colNames, values } = coefficients.matrix();
  const classes = colNames.slice(0, MAX_CLASSES);
  const rows = rowNames
    .slice(0, MAX_TERMS)
    .map((name, i) => [name, ...classes.map((_, k) => formatNumber(values[i][k], 7))]);
  const notes = [
    truncationNote(rows.length, "first", rowNames.length, "terms"),
    truncationNote(classes.length, "first", colNames.length, "classes"),
  ];
  return join([table(["", ...classes], rows), ...notes.map((note) => !!note && element("p", note))]);
}
