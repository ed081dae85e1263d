// One case of a family, through each of the three ways to fit it.
import { parseFormula, splitSurvival } from "@tildeml/formula";
import { callOptions, type Family } from "@tildeml/ml";
import * as ml from "@tildeml/tildeml";
import { expectRefusal } from "../../refusal";
import { DATA } from "../../saving/kinds";
import type { FamilyCase, FamilyFixture } from "../fixture";
import { pick } from "./common";

export class Subject {
  readonly task: string;
  readonly formula: string;
  readonly options: Record<string, unknown>;
  /** `rFormula` has no `Surv`, so it gets the time, and the estimator gets the status. */
  readonly plainFormula: string;
  readonly censorCol: string | undefined;
  #model;
  #pipeline;

  constructor(
    readonly family: Family,
    readonly fixture: FamilyFixture,
    readonly given: FamilyCase,
  ) {
    this.task = given.task;
    this.formula = given.formula;
    this.options = given.options ?? {};
    this.plainFormula = given.formula.replace(/^Surv\((.+), .+?\)/, "$1");
    if (family.response === "survival") this.censorCol = splitSurvival(parseFormula(given.formula)).eventCol;
  }

  get classifies(): boolean {
    return this.task === "classification";
  }

  get hasProbabilities(): boolean {
    return this.classifies && this.family.givesProbabilities;
  }

  get isMeasurable(): boolean {
    return this.classifies || this.task === "regression";
  }

  /** The name of the response's column. */
  get response(): string {
    return this.plainFormula.split("~")[0].trim();
  }

  /** The columns that the features come from. */
  get inputs(): string[] {
    return this.model.data.encoder.variables.map(({ name }) => name);
  }

  fit(more: object = {}, data: object = DATA) {
    return this.fixture.fit(data, this.formula, { ...this.options, ...more });
  }

  /** With those of the case's options that an estimator takes. */
  estimator(more: object = {}) {
    const table = callOptions(this.family, false);
    const names = Object.keys(this.options).filter((name) => table[name] && !table[name].settings.fixedByEstimator);
    const status = this.censorCol && { censorCol: this.censorCol };
    return this.given.estimator({ ...pick(this.options, names), ...status, ...more });
  }

  stages(formulaOptions: object = {}, more: object = {}) {
    return ml.pipeline(ml.rFormula(this.plainFormula, formulaOptions), this.estimator(more));
  }

  /** As the plain `expectRefusal`. The message must also not advise the option `type` to a family that lacks it. */
  expectRefusal(call: () => unknown, code: string, message: string | RegExp): void {
    expectRefusal(call, code, message);
    if (!("type" in this.family.options)) expect(call).not.toThrow(/\btype: "|leave type out/);
  }

  get model() {
    this.#model ??= this.fit();
    return this.#model;
  }

  get pipeline() {
    this.#pipeline ??= this.stages().fit(DATA);
    return this.#pipeline;
  }
}
