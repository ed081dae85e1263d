// A window against its definition: list each row's frame, and aggregate that as a group.
import { createDataFrame } from "@tildeml/frame";
import fc from "fast-check";

const AGGREGATES =
  `count(*); count(x); sum(x); sum(cast(n as long) * 4000000000000000L); avg(x); product(sign(x + 0.1)); min(x); max(string(x));
  min_by(id, x); max_by(id, x); first(x); last(x); first(x, true); last(x, true); var_samp(x); skewness(x); kurtosis(x);
  covar_pop(x, id); regr_intercept(x, id); regr_syy(id, x); bit_xor(n); percentile(x, 0.3); percentile(x, 0.6, abs(n));
  percentile_approx(x, 0.5); mode(n); approx_count_distinct(id); listagg(n, ' '); collect_list(x)`.split(/;\s*/);
const schema = { id: "integer", g: "integer", k: "integer", n: "integer", x: "double" };

const orMissing = (values) => fc.option(values, { freq: 8 });
const whole = (min, max) => fc.integer({ min, max });
const row = fc.record({
  g: fc.constantFrom(1, 1, 1, 1, 1, 2, null),
  k: orMissing(whole(0, 30)),
  n: orMissing(whole(-9, 9)),
  x: orMissing(whole(-20, 20).map((quarters) => quarters / 4)),
});
const offset = fc.oneof(whole(-2, 2), whole(-45, 45));
const window = fc.record({
  unit: fc.constantFrom("rows", "range"),
  descending: fc.boolean(),
  nullsFirst: fc.boolean(),
  bounds: fc
    .tuple(offset, offset, whole(0, 5))
    .map(([a, b, open]) => [open === 0 ? -Infinity : Math.min(a, b), open === 1 ? Infinity : Math.max(a, b)]),
});

function windowText({ unit, descending, nullsFirst, bounds }) {
  const [from, to] = bounds.map((bound) =>
    bound === 0
      ? "current row"
      : `${Number.isFinite(bound) ? Math.abs(bound) : "unbounded"} ${bound < 0 ? "preceding" : "following"}`,
  );
  const order = `k ${descending ? "desc" : "asc"} nulls ${nullsFirst ? "first" : "last"}`;
  return `over (partition by g order by ${order} ${unit} between ${from} and ${to})`;
}

function frameOf(current, rows, { unit, descending, nullsFirst, bounds: [from, to] }) {
  const farOff = nullsFirst ? -1000 : 1000;
  const key = ({ k }) => (k === null ? farOff : descending ? -k : k);
  const partition = rows.filter(({ g }) => g === current.g).sort((a, b) => key(a) - key(b));
  const place = partition.indexOf(current);
  return partition.filter((other, i) => {
    // An offset does not move a missing key.
    if (unit === "range" && current.k === null && other.k === null) return true;
    const ahead = unit === "rows" ? i - place : key(other) - key(current);
    return ahead >= from && ahead <= to;
  });
}

const agrees = (a, b) =>
  typeof a === "number" && typeof b === "number"
    ? Math.abs(a - b) <= 1e-9 * (1 + Math.abs(b))
    : String(a) === String(b);

test("every aggregate over a frame is that aggregate of the frame's rows", () => {
  const property = fc.property(fc.array(row, { minLength: 1, maxLength: 130, size: "max" }), window, (given, spec) => {
    const rows = given.map((values, id) => ({ ...values, id }));
    // A row that the filter leaves out keeps the group of an empty frame.
    const members = rows.flatMap((current) => [
      { ...current, owner: current.id, inFrame: false },
      ...frameOf(current, rows, spec).map((member) => ({ ...member, owner: current.id, inFrame: true })),
    ]);
    const named = (clause) => AGGREGATES.map((aggregate, i) => `${aggregate} ${clause} as a${i}`);
    const want = createDataFrame(members, { schema }).groupBy("owner").agg(named("filter (where inFrame)"));
    const got = createDataFrame(rows, { schema }).select(named(windowText(spec)));
    const differing = AGGREGATES.filter((_, i) => {
      const wanted = want.column(`a${i}`);
      return !got.column(`a${i}`).every((value, at) => agrees(value, wanted[at]));
    });
    expect(differing).toEqual([]);
  });
  fc.assert(property, { seed: 17, numRuns: 40 });
});
