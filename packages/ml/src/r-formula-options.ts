import { LEVEL_ORDERS } from "@tildeml/formula";
import { type GivenOptions, option, values } from "./contract/options";

export const R_FORMULA_OPTIONS = {
  /** What to do with missing values and unseen levels. Default: `"error"`. */
  handleInvalid: option(values.handleInvalid, { default: "error" }),
  /** The order of a feature's levels, whose last is the dropped one. Default: `"frequencyDesc"`. */
  stringIndexerOrderType: option(values.oneOf(...LEVEL_ORDERS), { default: "frequencyDesc" }),
  /** Index a numeric or boolean response, as a text one always is. Default: `false`. */
  forceIndexLabel: option(values.boolean, { default: false }),
  /** Default: `"features"`. */
  featuresCol: option(values.text, { default: "features" }),
  /** Default: `"label"`. */
  labelCol: option(values.text, { default: "label" }),
  /** The name that it is saved under. Default: a random one. */
  uid: option(values.uid),
};

/** Options of `rFormula`. */
export interface RFormulaOptions extends GivenOptions<typeof R_FORMULA_OPTIONS> {}
