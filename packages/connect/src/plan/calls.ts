// The calls that Spark Connect spells otherwise than our trees do, or that mean something else there.
import type { Call } from "@tildeml/frame";
import { allOf, anyOf, at, bool, cast, type Expression, fn, fnOf, internal, not } from "./build";

/** Spark takes the second argument of these only as an INT, and our whole numbers are BIGINTs there. */
const TAKES_INT = /^(date_add|dateadd|date_sub|get|array_repeat)\/2$|^array_insert\/3$/;

function likeList(name: string, [subject, ...patterns]: Expression[]): Expression {
  const matches = patterns.map((pattern) => fn("like", subject, pattern));
  const tests = name.startsWith("not") ? matches.map(not) : matches;
  return name.endsWith("all") ? allOf(tests) : anyOf(tests);
}

/** `isKnown` is false for a call that works only in Spark, such as `element_at` of a map. */
export function sparkCall({ name, distinct }: Call, args: Expression[], isKnown: boolean): Expression {
  const [a, b, c] = args;
  const signature = `${name}/${args.length}`;
  if (signature === "!=/2") return not(fn("==", a, b));
  if (signature === "isnan/1") return fn("isnull", a);
  if (signature === "nanvl/2") return fn("coalesce", a, b);
  if (signature === "in/1") return bool(false);
  if (signature === "between/3") return fn("and", fn(">=", a, b), fn("<=", a, c));
  if (signature === "getitem/2") return at(a, b);
  if (signature === "array_join/3") {
    // Spark 4.0 gives null in every row if only the third argument may be null, so the array is made nullable too.
    return fn(name, fn("when", fn("isnotnull", c), a), b, c);
  }
  if (/^(not)?like(any|all)$/.test(name)) return likeList(name, args);
  if (/^(timestampadd|date_?add)\/3$/.test(signature)) return internal("timestampadd", a, b, c);
  if (/^(timestampdiff|timediff|date_?diff)\/3$/.test(signature)) return internal("timestampdiff", a, b, c);
  const takesInt = TAKES_INT.test(signature) || (isKnown && /^(try_)?element_at\/2$/.test(signature));
  return fnOf(name, takesInt ? args.with(1, cast(b, "int")) : args, distinct);
}

/** Spark's own `corr` fails on a constant column. `inWindow` puts an aggregate under the call's window, if any. */
export function correlation([a, b]: Expression[], inWindow: (aggregate: Expression) => Expression): Expression {
  const [xy, xx, yy] = ["regr_sxy", "regr_sxx", "regr_syy"].map((sum) => inWindow(fn(sum, a, b)));
  return fn("try_divide", xy, fn("sqrt", fn("*", xx, yy)));
}
