// One way to fit, whether the user gave a function, an estimator or a model.

import { isDeepStrictEqual } from "node:util";
import type { Job } from "@tildeml/compute";
import { isRecord, quote, quoteList, TildemlError, type Warning } from "@tildeml/core";
import { DataFrame, type Row, type Table } from "@tildeml/frame";
import type { Layout } from "../contract/family";
import { withThresholds } from "../evaluation/labeled-predictions";
import { checkMeasurable } from "../evaluation/tasks";
import { Model } from "../model";
import { type AnyModel, learnerOf, PipelineModel } from "../pipeline";
import { Estimator } from "../stage";
import { type ModelView, viewOf } from "../view";
import { optionNames, trackingReads } from "./grid";
import { layoutOf, layoutOn } from "./layout";
import {
  clearedOptions,
  moveOptions,
  namesClassesOrFeatures,
  optionsNamingClassesOrFeatures,
  reorderOptionsFor,
} from "./move-options";
import type { Runner } from "./runner";

/** A model, with what a search needs to know of it. */
export interface Trained {
  readonly view: ModelView;
  readonly layout: Layout;
  readonly warnings: readonly Warning[];
}

/**
 * A `point` is an index into the grid. An option that lists classes or features in order is given for the whole table,
 * and is reordered for each fold.
 */
export interface Trainer {
  /** The model that the user gave, or else the first point's fit on the whole table. */
  example(): Job<Trained>;
  fitWhole(point: number): Job<AnyModel>;
  fitFold(point: number, rows: Table): Job<Trained>;
  /** What there is to say of all the fits so far together. */
  warnings(): Warning[];
}

export interface Training {
  readonly caller: string;
  readonly table: Table;
  readonly points: readonly Row[];
  readonly threads: number | undefined;
  readonly runner: Runner;
}

type FitFunction = (train: DataFrame, options: Row) => AnyModel | PromiseLike<AnyModel>;

export const isFitted = (fit: unknown): fit is AnyModel => fit instanceof Model || fit instanceof PipelineModel;

export function* trainerOf(fit: unknown, training: Training): Job<Trainer> {
  const { caller, table, runner } = training;
  if (typeof fit === "function") return functionTrainer(fit as FitFunction, training);
  if (fit instanceof Estimator) return estimatorTrainer(fit, training);
  if (isFitted(fit)) {
    const example = trained(caller, fit);
    const { estimator, warnings } = yield* runner.run(reorderOptionsFor(caller, fit.estimator, example.layout, table));
    return { ...estimatorTrainer(estimator, training, example), warnings: () => warnings };
  }
  const example = '(train, options) => randomForest(train, "y ~ .", options)';
  const fault = `${caller}: fit must be a model, an estimator or a function such as ${example}, not ${quote(fit)}.`;
  throw new TildemlError("INVALID_OPTION", fault);
}

function trained(caller: string, model: AnyModel, more: readonly Warning[] = []): Trained {
  const view = viewOf(`${caller}'s fit`, model);
  checkMeasurable(caller, view.model);
  return { view, layout: layoutOf(caller, model), warnings: [...view.model.warnings, ...more] };
}

/** Does each point's work at most once. */
function once<T>(work: (point: number) => Job<T>): (point: number) => Job<T> {
  const known = new Map<number, T>();
  return function* (point) {
    if (!known.has(point)) known.set(point, yield* work(point));
    return known.get(point) as T;
  };
}

function estimatorTrainer(
  base: Estimator,
  { caller, table, points, threads, runner }: Training,
  given?: Trained,
): Trainer {
  const estimators = points.map((point) => base.withOptions(caller, { ...(threads && { threads }), ...point }));
  const fit = (estimator: Estimator, rows: Table): Job<AnyModel> =>
    runner.run(estimator.fitTable(rows) as Job<AnyModel>);
  const wholeLayout = once((point) => runner.run(layoutOn(caller, estimators[point], table)));
  const example = once(function* (point) {
    return given ?? trained(caller, yield* fit(estimators[point], table));
  });
  return {
    example: () => example(0),
    fitWhole: (point) => fit(estimators[point], table),
    *fitFold(point, rows) {
      const own = estimators[point];
      if (!namesClassesOrFeatures(own)) return trained(caller, yield* fit(own, rows));
      const { estimator, warnings } = yield* runner.run(
        reorderOptionsFor(caller, own, yield* wholeLayout(point), rows),
      );
      return trained(caller, yield* fit(estimator, rows), warnings);
    },
    warnings: () => [],
  };
}

/** The options that depend on the order of classes or features. A Spark ML learner's labels are indexes, so they do too. */
function orderDependentOptions({ modelFamily, data }: Model): [string, unknown][] {
  const { formula, options } = data.spec;
  return optionsNamingClassesOrFeatures(modelFamily, options)
    .map((name): [string, unknown] => [name, (options as Row)[name]])
    .filter(([name, value]) => formula === null || (name !== "positiveClass" && !isRecord(value)));
}

function functionTrainer(fit: FitFunction, { caller, table, points, runner }: Training): Trainer {
  const unread = new Set(optionNames(points));
  const call = (point: number, rows: Table): Job<AnyModel> =>
    runner.settle(fit(new DataFrame(rows), trackingReads(points[point], unread)));
  const learnerIn = (model: AnyModel): Model => learnerOf(`${caller}'s fit`, model);
  const first = once((point) => call(point, table));
  const whole = once(function* (point) {
    const model = yield* point === 0 ? first(0) : call(point, table);
    return { options: learnerIn(model).data.spec.options as Row, layout: layoutOf(caller, model) };
  });
  return {
    *example() {
      return trained(caller, yield* first(0));
    },
    fitWhole: (point) => call(point, table),
    *fitFold(point, rows) {
      const model = yield* call(point, rows);
      const own = trained(caller, model);
      const positional = orderDependentOptions(learnerIn(model));
      if (positional.length === 0) return own;
      const { options, layout } = yield* whole(point);
      if (isDeepStrictEqual([layout.classes, layout.features], [own.layout.classes, own.layout.features])) return own;
      // A value that the function worked out from the fold's rows is already in the fold's order.
      const constant = Object.fromEntries(
        positional.filter(([name, value]) => isDeepStrictEqual(value, options[name])),
      );
      const family = learnerIn(model).modelFamily;
      const cleared = clearedOptions(family, options);
      const { changes } = moveOptions(caller, family, { ...options, ...cleared, ...constant }, layout, own.layout);
      const { thresholds, ...moved } = changes;
      const misplaced = Object.keys(constant).filter(
        (name) => name !== "thresholds" && !isDeepStrictEqual([moved[name]].flat(), [constant[name]].flat()),
      );
      const message = `The classes or features are in another order than in the whole table, so ${quoteList(misplaced)} went to the wrong ones. Give a model or an estimator in place of the function.`;
      return {
        ...own,
        view: withThresholds(caller, own.view, thresholds),
        warnings: [...own.warnings, ...(misplaced.length > 0 ? [{ code: "ORDER_CHANGED", message }] : [])],
      };
    },
    warnings() {
      const message = `The fit function never reads ${quoteList([...unread])} of the grid, which so changes nothing. Pass its second argument on, as in (train, options) => randomForest(train, "y ~ .", options).`;
      return unread.size > 0 ? [{ code: "OPTION_IGNORED", message }] : [];
    },
  };
}
