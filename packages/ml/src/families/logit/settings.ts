import { plural, quote, quoteList, TildemlError } from "@tildeml/core";
import { describeFeatures, type Encoder } from "@tildeml/formula";
import type { LogitSettings } from "@tildeml/linear";
import { classNames, findClass } from "../../classes";
import type { FitPlan } from "../../contract/family";
import { BOUNDS } from "./bounds";
import type { CheckedLogitOptions } from "./options";

/** The encoder with `positiveClass` as class 1, the one that a binomial model describes. */
export function withPositiveClass(
  caller: string,
  { positiveClass }: CheckedLogitOptions,
  encoder: Encoder,
  classes: number,
): Encoder {
  const { response } = encoder;
  if (positiveClass === undefined || response?.kind !== "factor") return encoder;
  const index = findClass(caller, "positiveClass", positiveClass, encoder, classes);
  if (classes !== 2 || response.levels.length !== 2) {
    const fault = `positiveClass needs two classes, but there are ${quoteList(classNames(encoder, classes))}`;
    throw new TildemlError(
      "INVALID_OPTION",
      `${caller}: ${fault}. To pick the first class, use relevel on the response.`,
    );
  }
  return index === 1 ? encoder : { ...encoder, response: { ...response, levels: response.levels.toReversed() } };
}

/** The options as the learner takes them, checked against the classes and the features. */
export function logitSettings({
  caller,
  spec: { options },
  encoder,
  classes,
}: FitPlan<CheckedLogitOptions>): LogitSettings {
  const refuse = (fault: string): TildemlError => new TildemlError("INVALID_OPTION", `${caller}: ${fault}.`);
  if (options.family === "binomial" && classes > 2) {
    throw refuse(
      `family "binomial" needs two classes, but there are ${classes}: ${quoteList(classNames(encoder, classes))}`,
    );
  }
  const multinomial = classes > (options.family === "multinomial" ? 1 : 2);
  const intercept = encoder.intercept && options.fitIntercept;
  const { regParam, elasticNetParam, standardization, maxIter, tol } = options;
  const settings = { multinomial, intercept, regParam, elasticNetParam, standardization, maxIter, tol };
  if (BOUNDS.every((name) => options[name] === undefined)) return { ...settings, bounds: null };

  const { names } = describeFeatures(encoder);
  const outputs = multinomial ? classes : 1;
  const each = multinomial ? "one for each class" : "since the model is binomial";
  const side = (which: "lower" | "upper", none: number): Float64Array => {
    const rows = options[`${which}BoundsOnCoefficients`];
    const given = options[`${which}BoundsOnIntercepts`];
    const intercepts = given === undefined ? undefined : [given].flat();
    if (rows && (rows.length !== outputs || rows.some((row) => row.length !== names.length))) {
      const wanted = `${plural(outputs, "row")} (${each}) of ${plural(names.length, "number")} (for ${quoteList(names)})`;
      throw refuse(`${which}BoundsOnCoefficients must have ${wanted}, not ${quote(rows)}`);
    }
    if (intercepts && !intercept) throw refuse(`${which}BoundsOnIntercepts is given, but the model has no intercept`);
    if (intercepts && intercepts.length !== outputs) {
      throw refuse(`${which}BoundsOnIntercepts must have ${plural(outputs, "number")} (${each}), not ${quote(given)}`);
    }
    const all = Array.from({ length: outputs }, (_, k) => [
      intercepts?.[k] ?? none,
      ...(rows?.[k] ?? names.map(() => none)),
    ]);
    return Float64Array.from(all.flat());
  };
  const lower = side("lower", -Infinity);
  const upper = side("upper", Infinity);
  const crossed = lower.findIndex((min, i) => min > upper[i] || min === Infinity || upper[i] === -Infinity);
  if (crossed >= 0) {
    const k = Math.floor(crossed / (names.length + 1));
    const j = crossed % (names.length + 1);
    const kind = j === 0 ? "Intercepts" : "Coefficients";
    const term = j === 0 ? "the intercept" : quote(names[j - 1]);
    const place = multinomial ? `${term} of class ${quote(classNames(encoder, classes)[k])}` : term;
    throw refuse(
      `lowerBoundsOn${kind} (${lower[crossed]}) and upperBoundsOn${kind} (${upper[crossed]}) leave no value for ${place}`,
    );
  }
  return { ...settings, bounds: { lower, upper } };
}
