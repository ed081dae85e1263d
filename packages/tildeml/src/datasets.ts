import { ownArguments } from "@tildeml/core";
import { createDataFrame, type DataFrame } from "@tildeml/frame";
import airquality from "./data/airquality.json";
import iris from "./data/iris.json";
import longley from "./data/longley.json";
import mtcars from "./data/mtcars.json";
import penguins from "./data/penguins.json";
import titanic from "./data/titanic.json";

// The comments are on a type, since an editor does not find those that the build infers from an object.
type Datasets = {
  /** Who survived the Titanic: 32 counts (`Freq`) by `Class`, `Sex`, `Age` and `Survived` (Dawson 1995). */
  readonly titanic: () => DataFrame;
  /** Four measurements of 150 flowers of three `Species` (Anderson 1935; Fisher 1936). */
  readonly iris: () => DataFrame;
  /** Seven series of the US economy from 1947 to 1962 (Longley 1967). */
  readonly longley: () => DataFrame;
  /** Fuel use and design of 32 cars, from Motor Trend 1974 (Henderson and Velleman 1981). */
  readonly mtcars: () => DataFrame;
  /**
   * 344 penguins, some with missing values: `species`, `island`, `bill_length_mm`, `bill_depth_mm`,
   * `flipper_length_mm`, `body_mass_g`, `sex` and `year` (Horst, Hill and Gorman 2020).
   *
   * @example
   * datasets.penguins().groupBy("species").agg("avg(body_mass_g)").show();
   */
  readonly penguins: () => DataFrame;
  /**
   * New York's air on 153 days of 1973, some with missing values: `Ozone`, `Solar_R`, `Wind`, `Temp`, `Month` and
   * `Day` (Chambers, Cleveland, Kleiner and Tukey 1983).
   *
   * @example
   * datasets.airquality().groupBy("Month").agg("avg(Ozone)").show();
   */
  readonly airquality: () => DataFrame;
};

function loader(name: string, columns: object): () => DataFrame {
  return (...given: []): DataFrame => {
    ownArguments(`datasets.${name}`, given, 0);
    return createDataFrame(columns);
  };
}

/**
 * Sample tables: the Palmer penguins, and five from R, with underscores for R's dots, as SparkR has them.
 *
 * @example
 * datasets.titanic().show();
 */
export const datasets: Datasets = Object.freeze({
  titanic: loader("titanic", titanic),
  iris: loader("iris", iris),
  longley: loader("longley", longley),
  mtcars: loader("mtcars", mtcars),
  penguins: loader("penguins", penguins),
  airquality: loader("airquality", airquality),
});
