// A distribution and its link as Spark's expressions. Each follows the local function of the same name.
import { type Link, MEAN_MARGIN, type Variance } from "@tildeml/linear";
import type { ServerExpressions } from "../../contract/cluster";

/** Below this distance from 0 the normal distribution's tail comes from a series, and beyond it from a fraction. */
const SERIES_END = 3;
const TERMS = 60;

/** Its arguments should be columns, since each is used several times. */
export class DistributionSql<Expression> {
  constructor(private readonly sql: ServerExpressions<Expression>) {}

  /** Calls one of Spark's functions, with numbers as doubles. */
  readonly of = (name: string, ...args: (Expression | number)[]): Expression =>
    this.sql.call(name, ...args.map((arg) => (typeof arg === "number" ? this.sql.double(arg) : arg)));

  column(value: Expression): Expression {
    return this.sql.columns([value])[0];
  }

  private normalDensity(z: Expression): Expression {
    const { of } = this;
    return of("/", of("exp", of("*", of("*", z, z), -0.5)), Math.sqrt(2 * Math.PI));
  }

  /** Spark's SQL has no error function. The series and Laplace's continued fraction are both summed from the far end. */
  private normalDistribution(z: Expression): Expression {
    const { of, sql } = this;
    const size = this.column(of("abs", z));
    const fold = (start: Expression, step: (rest: Expression, n: Expression) => Expression): Expression =>
      of(
        "aggregate",
        sql.doubles(Array.from({ length: TERMS }, (_, i) => TERMS - i)),
        start,
        sql.lambda(["rest", "n"], step),
      );
    const series = fold(size, (rest, n) =>
      of("+", size, of("/", of("*", rest, of("*", z, z)), of("+", of("*", 2, n), 1))),
    );
    const fraction = fold(size, (rest, n) => of("+", size, of("/", n, rest)));
    const density = this.normalDensity(z);
    const near = of("-", 0.5, of("*", density, series));
    const tail = this.column(of("if", of("<", size, SERIES_END), near, of("/", density, fraction)));
    return of("if", of("<", z, 0), tail, of("-", 1, tail));
  }

  meanOf(link: Link, eta: Expression): Expression {
    const { of } = this;
    if (link === "logit") return of("/", 1, of("+", 1, of("exp", of("negative", eta))));
    if (link === "probit") return this.normalDistribution(eta);
    if (link === "cloglog") return of("negative", of("expm1", of("negative", of("exp", eta))));
    if (link === 0) return of("exp", eta);
    return link === 1 ? eta : of("power", eta, 1 / link);
  }

  meanSlope(link: Link, eta: Expression): Expression {
    const { of } = this;
    if (link === "logit") return of("/", 0.5, of("+", 1, of("cosh", eta)));
    if (link === "probit") return this.normalDensity(eta);
    if (link === "cloglog") return of("exp", of("-", eta, of("exp", eta)));
    return link === 0 ? of("exp", eta) : of("/", of("power", eta, 1 / link - 1), link);
  }

  /** NaN becomes null, as in any remote frame. */
  withinRange(variance: Variance, mu: Expression): Expression {
    const { of } = this;
    const min = variance === 0 ? -Number.MAX_VALUE : MEAN_MARGIN;
    const max = variance === "binomial" ? 1 - MEAN_MARGIN : Number.MAX_VALUE;
    // To Spark, NaN is above every number, and `least` passes over null.
    return of("when", of("<=", mu, Infinity), of("least", of("greatest", mu, min), max));
  }

  varianceOf(variance: Variance, mu: Expression): Expression {
    const { of } = this;
    return variance === "binomial" ? of("*", mu, of("-", 1, mu)) : of("power", mu, variance);
  }

  /** y · ln(y / μ), which is 0 at y = 0. */
  private entropy(y: Expression, mu: Expression): Expression {
    const { of } = this;
    return of("if", of(">", y, 0), of("*", y, of("ln", of("/", y, mu))), 0);
  }

  unitDeviance(variance: Variance, y: Expression, mu: Expression): Expression {
    const { of } = this;
    const gap = of("-", y, mu);
    if (variance === 0) return of("*", gap, gap);
    if (variance === "binomial")
      return of("*", 2, of("+", this.entropy(y, mu), this.entropy(of("-", 1, y), of("-", 1, mu))));
    if (variance === 1) return of("*", 2, of("-", this.entropy(y, mu), gap));
    if (variance === 2) return of("*", 2, of("-", of("/", gap, mu), of("ln", of("/", y, mu))));
    const ratio = this.column(of("/", y, mu));
    const powerLessOne = (power: number): Expression => of("/", of("expm1", of("*", power, of("ln", ratio))), power);
    const shape = of("-", of("*", ratio, powerLessOne(1 - variance)), powerLessOne(2 - variance));
    return of("*", of("*", 2, of("power", mu, 2 - variance)), of("if", of(">", y, 0), shape, 1 / (2 - variance)));
  }

  /** ln n! of a whole number: exact up to 20, and from there by Stirling's series. */
  logFactorial(n: Expression): Expression {
    const { of } = this;
    const leading = of("-", of("*", of("+", n, 0.5), of("ln", n)), n);
    const corrections = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680].map((size, k) =>
      of("*", size, of("power", n, -1 - 2 * k)),
    );
    const stirling = corrections.reduce((sum, term) => of("+", sum, term), of("+", leading, Math.log(2 * Math.PI) / 2));
    return of("if", of("<=", n, 20), of("ln", of("factorial", of("int", n))), stirling);
  }
}
