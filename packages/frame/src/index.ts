export { isList } from "@tildeml/core";
export * from "./arrow";
export {
  checkedTypeOfCell,
  DECIMAL,
  isMissingCell,
  readVector,
  type SparseVector,
  typedCell,
  typeOfCell,
} from "./cells";
export * from "./column";
export { concatColumns } from "./concat";
export * from "./create";
export * from "./danfo";
export * from "./data-frame";
export { evaluate } from "./expression/evaluate";
export { col, type Expression, expr, lit, type Operand, when } from "./expression/expression";
export { literalOf, type Value } from "./expression/literal";
export { resultName } from "./expression/names";
export { SCALARS } from "./expression/scalar";
export * from "./expression/tree";
export { columnFromCells } from "./from-cells";
export { shortVector } from "./preview";
export * from "./print";
export { collectRows } from "./rows";
export * from "./schema";
export * from "./stored";
export * from "./table";
export * from "./time";
export { type AnyColumn, type UntypedColumn, untypedCells } from "./untyped";
export { MAX_PIVOT_VALUES } from "./verbs/aggregate";
export { applyStep } from "./verbs/apply";
export {
  type Aggregates,
  type DropnaOptions,
  type ExpressionLike,
  type JoinType,
  NAMES,
  type RandomSplitOptions,
  ROW_COUNT,
  type SampleOptions,
} from "./verbs/arguments";
export type { GroupedData } from "./verbs/grouped-data";
export { filledBy, fillerOf } from "./verbs/missing";
export { joinedNames, Names, resolveStep } from "./verbs/resolve";
export type * from "./verbs/step";
export { crosstabStep, STATISTICS, statisticOf, ZERO_FILL } from "./verbs/summaries";
export { unionPairs } from "./verbs/union";
export { type Answer, FRAME_LIMITS, Verbs } from "./verbs/verbs";
export { Well } from "./verbs/well";
export * from "./written";
