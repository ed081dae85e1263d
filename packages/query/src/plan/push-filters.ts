// Moves each condition as near to the tables as it can go, and turns products into joins of two.
import { type Expr, isVolatile, type JoinKind } from "@tildeml/frame";
import { isRowWise } from "../expressions";
import { isPlain, partition, readsOnly, restaterFor } from "./conditions";
import { orderJoins } from "./join-order";
import { narrowestJoin } from "./outer-joins";
import { filter, type Plan, type PlanOf, withInputs } from "./plan";
import { countUses, foldNodes, nodesOf } from "./walk";

/** What becomes of a node: the conditions that go on to each input, and how to rebuild it once they have. */
interface Placement {
  readonly down: readonly (readonly Expr[])[];
  readonly build: (inputs: Plan[]) => Plan;
}

/** Whether a condition may be tried on rows that a join or an earlier condition would have dropped. */
type MayGoEarly = (condition: Expr) => boolean;

function keepAbove(node: Plan, above: readonly Expr[], down: Placement["down"] = []): Placement {
  return { down, build: (inputs) => filter(withInputs(node, inputs), above) };
}

function throughFilter(node: Plan, arriving: readonly Expr[]): Placement {
  const firstVolatile = node.exprs.findIndex(isVolatile);
  if (firstVolatile < 0) return { down: [[...node.exprs, ...arriving]], build: ([input]) => input };
  // What follows rand() would change which row gets which draw. But a join needs its keys, and has them first in Spark too.
  const isJoin = node.inputs[0].kind === "product" || node.inputs[0].kind === "join";
  const goesDown = isJoin ? node.exprs.filter((expr) => !isVolatile(expr)) : node.exprs.slice(0, firstVolatile);
  const gone = new Set(goesDown);
  return {
    down: [goesDown],
    build: ([input]) => filter(input, [...node.exprs.filter((expr) => !gone.has(expr)), ...arriving]),
  };
}

function throughProject(node: Plan, arriving: readonly Expr[], mayGoEarly: MayGoEarly): Placement {
  if (arriving.length === 0 || !node.exprs.every(isRowWise)) return keepAbove(node, arriving);
  const restate = restaterFor(node);
  const down: Expr[] = [];
  const above: Expr[] = [];
  for (const condition of arriving) {
    const restated = restate(condition);
    if (restated && (above.length === 0 || mayGoEarly(restated))) down.push(restated);
    else above.push(condition);
  }
  return keepAbove(node, above, [down]);
}

function throughAggregate(node: PlanOf<"aggregate">, arriving: readonly Expr[], mayGoEarly: MayGoEarly): Placement {
  const keys = node.exprs.slice(0, node.keyCount);
  if (keys.length === 0 || node.sets || node.exprs.some(isVolatile)) return keepAbove(node, arriving);
  const isOnKeys = readsOnly(node.columns.filter((_, i) => keys[i]?.kind === "column"));
  const [down, above] = partition(arriving, (condition) => isOnKeys(condition) && mayGoEarly(condition));
  const restate = restaterFor(node);
  return keepAbove(node, above, [down.map((condition) => restate(condition) as Expr)]);
}

/** Gives each condition to the first of the `open` inputs that has all its columns. The rest come last in the result. */
function shareOut(node: Plan, conditions: readonly Expr[], open: readonly number[], mayGoEarly: MayGoEarly) {
  const down: Expr[][] = node.inputs.map(() => []);
  const fits = conditions.length > 0 ? node.inputs.map(({ columns }) => readsOnly(columns)) : [];
  const rest: Expr[] = [];
  for (const condition of conditions) {
    const input = mayGoEarly(condition) ? open.find((position) => fits[position](condition)) : undefined;
    (input === undefined ? rest : down[input]).push(condition);
  }
  return { down, rest };
}

function throughProduct(node: Plan, arriving: readonly Expr[], mayGoEarly: MayGoEarly): Placement {
  const { down, rest } = shareOut(node, [...node.exprs, ...arriving], [...node.inputs.keys()], mayGoEarly);
  const [early, last] = partition(rest, mayGoEarly);
  return { down, build: (inputs) => orderJoins(inputs, early, last, node.at) };
}

/** The sides that may be filtered first by a join's own conditions, and by those that follow the join. */
const OPEN_SIDES: Record<JoinKind, { readonly on: number[]; readonly where: number[] }> = {
  inner: { on: [0, 1], where: [0, 1] },
  cross: { on: [0, 1], where: [0, 1] },
  left: { on: [1], where: [0] },
  right: { on: [0], where: [1] },
  full: { on: [], where: [] },
  semi: { on: [0, 1], where: [0] },
  anti: { on: [1], where: [0] },
};

function throughJoin(node: PlanOf<"join">, arriving: readonly Expr[], mayGoEarly: MayGoEarly): Placement {
  const how = node.lookup ? node.how : narrowestJoin(node, arriving);
  const on = shareOut(node, node.exprs, OPEN_SIDES[how].on, mayGoEarly);
  const where = shareOut(node, arriving, OPEN_SIDES[how].where, mayGoEarly);
  const down = on.down.map((conditions, side) => [...conditions, ...where.down[side]]);
  return keepAbove({ ...node, how, exprs: on.rest }, where.rest, down);
}

function place(node: Plan, arriving: readonly Expr[], mayGoEarly: MayGoEarly): Placement {
  switch (node.kind) {
    case "filter":
      return throughFilter(node, arriving);
    case "project":
      return throughProject(node, arriving, mayGoEarly);
    case "aggregate":
      return throughAggregate(node, arriving, mayGoEarly);
    case "product":
      return throughProduct(node, arriving, mayGoEarly);
    case "join":
      return throughJoin(node, arriving, mayGoEarly);
    case "generate": {
      const { down, rest } = shareOut(node, arriving, node.exprs.some(isVolatile) ? [] : [0], mayGoEarly);
      return keepAbove(node, rest, down);
    }
    case "sort":
    case "distinct":
      return keepAbove(node, [], [arriving]);
    default:
      return keepAbove(node, arriving);
  }
}

/** Conditions are restated at each project, so down a chain of thousands they stop now and then, lest they pile up. */
const MAX_DISTANCE = 60;

/** If `cautious`, a condition that computes something, and so may fail, sees only the rows that the text gives it. */
export function pushFilters(root: Plan, cautious: boolean): Plan {
  const mayGoEarly: MayGoEarly = (condition) => !isVolatile(condition) && (!cautious || isPlain(condition));
  const nodes = nodesOf([root]);
  const uses = countUses(nodes);
  // A condition of one reader must not take rows from another, so it stops above a shared node.
  const isShared = (node: Plan): boolean => uses.get(node) !== 1;
  const arriving = new Map<Plan, { conditions: readonly Expr[]; distance: number }>();
  const placements = new Map<Plan, Placement>();
  for (const node of nodes.toReversed()) {
    const { conditions = [], distance = 0 } = arriving.get(node) ?? {};
    const stops = node.kind === "project" && distance > MAX_DISTANCE;
    const placement = stops ? keepAbove(node, conditions) : place(node, conditions, mayGoEarly);
    placements.set(node, placement);
    for (const [i, down] of placement.down.entries()) {
      if (down.length === 0 || isShared(node.inputs[i])) continue;
      arriving.set(node.inputs[i], { conditions: down, distance: distance + Number(node.kind === "project") });
    }
  }
  return foldNodes<Plan>(nodes, (node, inputs) => {
    const { down, build } = placements.get(node) as Placement;
    return build(inputs.map((input, i) => (isShared(node.inputs[i]) ? filter(input, down[i] ?? []) : input)));
  });
}
