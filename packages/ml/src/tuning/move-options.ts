// Keeps each threshold, class weight and bound with its own class and feature when their places change.
import type { Job } from "@tildeml/compute";
import { isRecord, quote, quoteList, TildemlError, type Warning } from "@tildeml/core";
import { UNKNOWN_LEVEL } from "@tildeml/formula";
import type { Row, Table } from "@tildeml/frame";
import { classNames, findClass, resolveThresholds } from "../classes";
import { BOUNDS } from "../logit/options";
import type { Estimator } from "../stage";
import { type Layout, layoutOn, specOf } from "./layout";

/** The options that name classes or features, by label or by place. */
export function placedOptions(options: Row): string[] {
  const given = ["thresholds", "positiveClass", ...BOUNDS].filter((name) => options[name] !== undefined);
  return isRecord(options.classWeights) ? [...given, "classWeights"] : given;
}

/** Thresholds in the order of `from`'s classes, put in the order of `to`'s. */
export function moveThresholds(caller: string, thresholds: readonly number[], from: Layout, to: Layout): number[] {
  return to.classes.map((name) => {
    const place = from.classes.indexOf(name);
    if (place >= 0) return thresholds[place];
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

function moveBounds(options: Row, from: Layout, to: Layout): Row {
  const multinomial = options.family === "multinomial" || from.classes.length > 2;
  // The log odds of the other class are the negatives, so the lower and upper bounds change places too.
  const flipped = !multinomial && to.classes[1] === from.classes[0];
  const outputs = multinomial ? to.classes.map((name) => from.classes.indexOf(name)) : [0];
  const places = new Map(from.features.map((name, place) => [name, place]));
  const changes: Row = multinomial ? { family: "multinomial" } : {};
  for (const [side, otherSide, none] of [
    ["lower", "upper", -Infinity],
    ["upper", "lower", Infinity],
  ] as const) {
    const source = flipped ? otherSide : side;
    const moved = (bound: number | undefined): number => (bound === undefined ? none : flipped ? 0 - bound : bound);
    const rows = options[`${source}BoundsOnCoefficients`];
    const intercepts = options[`${source}BoundsOnIntercepts`];
    changes[`${side}BoundsOnCoefficients`] =
      rows && outputs.map((k) => to.features.map((name) => moved(rows[k]?.[places.get(name) ?? -1])));
    changes[`${side}BoundsOnIntercepts`] =
      intercepts === undefined ? undefined : outputs.map((k) => moved([intercepts].flat()[k]));
  }
  return changes;
}

/** Other values for the options that mean in the layout `to` what they meant in `from`. */
export function moveOptions(caller: string, options: Row, from: Layout, to: Layout): Row {
  const changes = BOUNDS.some((name) => options[name] !== undefined) ? moveBounds(options, from, to) : {};
  const thresholds = resolveThresholds(caller, options.thresholds, from.encoder, from.classes.length);
  if (thresholds) changes.thresholds = moveThresholds(caller, thresholds, from, to);
  if (isRecord(options.classWeights)) changes.classWeights = moveClassWeights(caller, options.classWeights, from, to);
  if (options.positiveClass !== undefined && to.classes.length < 2) changes.positiveClass = undefined;
  return changes;
}

/** A bound on a level's coefficient has no counterpart where that level is absent, or is the baseline. */
function lostBounds(options: Row, from: Layout, to: Layout): Warning[] {
  const rows: number[][] = [...(options.lowerBoundsOnCoefficients ?? []), ...(options.upperBoundsOnCoefficients ?? [])];
  const present = new Set(to.features);
  const lost = from.features.filter((name, j) => !present.has(name) && rows.some((row) => Number.isFinite(row[j])));
  const message = `The fit has no feature ${quoteList(lost)} to put a bound on, since other rows give other levels or another baseline. relevel fixes the baseline.`;
  return lost.length > 0 ? [{ code: "BOUNDS_NOT_APPLIED", message }] : [];
}

/** The estimator, ready for a table on which its classes and features may not have the places that they have in `from`. */
export function* readyFor(
  caller: string,
  estimator: Estimator,
  from: Layout,
  table: Table,
): Job<{ estimator: Estimator; warnings: Warning[] }> {
  const options: Row = specOf(estimator)?.options ?? {};
  const names = placedOptions(options);
  if (names.length === 0) return { estimator, warnings: [] };
  const bare = estimator.withOptions(caller, Object.fromEntries(names.map((name) => [name, undefined])));
  const found = yield* layoutOn(caller, bare, table);
  // `positiveClass` settles the order of two classes.
  const to =
    options.positiveClass !== undefined && found.classes.length === 2 ? { ...found, classes: from.classes } : found;
  return {
    estimator: estimator.withOptions(caller, moveOptions(caller, options, from, to)),
    warnings: lostBounds(options, from, to),
  };
}
