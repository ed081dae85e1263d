// Keeps each threshold, class weight and the like with its own class and feature when their order changes.
import type { Job } from "@tildeml/compute";
import { isRecord, quote, quoteList, TildemlError, type Warning } from "@tildeml/core";
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import type { Row, Table } from "@tildeml/frame";
import { classNames, findClass, reorderThresholds, resolveThresholds } from "../classes";
import type { Family, Layout } from "../contract/family";
import type { Estimator } from "../stage";
import { lastLearner, layoutOn } from "./layout";

/** The options that name classes or features, by label or by position. */
export function optionsNamingClassesOrFeatures({ positionalOptions }: Family, options: Row): string[] {
  const names = ["thresholds", "positiveClass", ...(positionalOptions?.names ?? [])];
  const given = names.filter((name) => options[name] !== undefined);
  return isRecord(options.classWeights) ? [...given, "classWeights"] : given;
}

/** The changes that unset all of `optionsNamingClassesOrFeatures`. */
export function clearedOptions(family: Family, options: Row): Row {
  return Object.fromEntries(optionsNamingClassesOrFeatures(family, options).map((name) => [name, undefined]));
}

/** Thresholds in the order of `from`'s classes, put in the order of `to`'s. */
export function moveThresholds(caller: string, thresholds: readonly number[], from: Layout, to: Layout): number[] {
  return reorderThresholds(thresholds, from.classes, to.classes).map((threshold, place) => {
    const name = to.classes[place];
    if (threshold !== undefined) return threshold;
    if (name === UNKNOWN_LEVEL) return 1;
    const fault = `${caller}: thresholds are given for ${quoteList(from.classes)}, but not for the class ${quote(name)}.`;
    throw new TildemlError("INVALID_OPTION", fault);
  });
}

function moveClassWeights(caller: string, weights: Row, from: Layout, to: Layout): Row {
  const keys = classNames(to.encoder, to.classes.length);
  const moved = Object.entries(weights).flatMap(([label, weight]) => {
    const name = from.classes[findClass(caller, "classWeights", label, from.encoder, from.classes.length)];
    return to.classes.includes(name) ? [[keys[to.classes.indexOf(name)], weight]] : [];
  });
  return Object.fromEntries(moved);
}

/** Other values for the options that mean in the layout `to` what they meant in `from`. */
export function moveOptions(
  caller: string,
  family: Family,
  options: Row,
  from: Layout,
  to: Layout,
): { changes: Row; warnings: Warning[] } {
  const own = family.positionalOptions;
  const hasOwn = own?.names.some((name) => options[name] !== undefined);
  const { changes, warnings } = own && hasOwn ? own.move(options, from, to) : { changes: {} as Row, warnings: [] };
  // Without classes, the fit itself refuses the options below.
  if (from.classes.length === 0) return { changes, warnings };
  const thresholds = resolveThresholds(caller, options.thresholds, from.encoder, from.classes.length);
  if (thresholds) changes.thresholds = moveThresholds(caller, thresholds, from, to);
  if (isRecord(options.classWeights)) changes.classWeights = moveClassWeights(caller, options.classWeights, from, to);
  if (options.positiveClass !== undefined && to.classes.length < 2) changes.positiveClass = undefined;
  return { changes, warnings };
}

/** Whether the estimator's last learner has any of `optionsNamingClassesOrFeatures`. */
export function namesClassesOrFeatures(estimator: Estimator): boolean {
  const request = lastLearner(estimator)?.request;
  return request !== undefined && optionsNamingClassesOrFeatures(request.family, request.spec.options).length > 0;
}

/** The estimator with its options reordered, from the order of classes and features in `from` to that in `table`. */
export function* reorderOptionsFor(
  caller: string,
  estimator: Estimator,
  from: Layout,
  table: Table,
): Job<{ estimator: Estimator; warnings: Warning[] }> {
  const learner = lastLearner(estimator);
  if (!learner || !namesClassesOrFeatures(learner)) return { estimator, warnings: [] };
  const { family } = learner.request;
  const options: Row = learner.spec.options;
  const found = yield* layoutOn(caller, estimator.withOptions(caller, clearedOptions(family, options)), table);
  // `positiveClass` settles the order of two classes.
  const to =
    options.positiveClass !== undefined && found.classes.length === 2 ? { ...found, classes: from.classes } : found;
  const { changes, warnings } = moveOptions(caller, family, options, from, to);
  return { estimator: estimator.withOptions(caller, changes), warnings };
}
