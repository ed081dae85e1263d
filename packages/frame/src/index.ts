export { isList } from "@tildeml/core";
export { containsAggregate, containsWindow, isAggregateCall, isGroupingCall, mapOperands } from "./aggregates/find";
export * from "./arrays/build";
export { generatedNames, isGenerator } from "./arrays/generator-names";
export { arraysAsVectors, asArrays, vectorsAsArrays, withArraysAsVectors } from "./arrays/vectors";
export * from "./arrow";
export { ARROW_ID, ARROW_UNITS, arrowTime, storedField } from "./arrow-types";
export { isBorrowed } from "./borrowed";
export {
  checkedTypeOfCell,
  DECIMAL,
  hasListText,
  isMissingCell,
  readVector,
  type SparseVector,
  typedCell,
  typeOfCell,
} from "./cells";
export * from "./column";
export { concatColumns } from "./concat";
export { convertColumn } from "./convert-column";
export * from "./create";
export * from "./danfo";
export * from "./data-frame";
export { exactDecimal, literalDecimal, scaledText } from "./decimals/exact";
export {
  type DecimalType,
  decimalName,
  decimalOf,
  operationOf,
  wholeAsDecimal,
  widestDecimal,
  withDecimal,
} from "./decimals/types";
export { col, expr, lit, when } from "./expression/builders";
export { isVolatile } from "./expression/draws";
export { evaluate, isFunction, unknownFunction } from "./expression/evaluate";
export type { Expression, Operand } from "./expression/expression";
export { literalOf, type Value, valueTree } from "./expression/literal";
export { resultName, resultNames, toSql } from "./expression/names";
export { spellOutRows } from "./expression/rows";
export { SCALARS, type Scalar } from "./expression/scalar";
export { Scope } from "./expression/scope";
export { isBigint, sparkType, writtenType } from "./expression/spark-type";
export * from "./expression/tree";
export { adviceForName } from "./expression/unknown-name";
export { columnFromCells } from "./from-cells";
export { crc32 } from "./hashes/algorithms";
export { type IntervalType, intervalTypeName, isInterval } from "./intervals/fields";
export { intervalLiteral } from "./intervals/literal";
export { withPlainNumbers } from "./intervals/plain";
export { intervalText } from "./intervals/text";
export { asListText, withListsAsText } from "./list-text";
export * from "./pandas";
export { shortArray, shortVector } from "./preview";
export * from "./print";
export { collectRows } from "./rows";
export * from "./schema";
export * from "./source-text";
export * from "./sql";
export * from "./stored";
export * from "./stored-lists";
export * from "./stored-values";
export * from "./table";
export * from "./time";
export { atOneInstant } from "./times/clock";
export * from "./type-names";
export { type AnyColumn, type UntypedColumn, untypedCells } from "./untyped";
export { checkFeaturesFit } from "./vector-room";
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
export type { ApplyOptions, GroupApplication, GroupKey } from "./verbs/group-function";
export { applyStep } from "./verbs/local/apply";
export { frequentName } from "./verbs/local/frequent";
export { checkGroupingSetCount, MAX_GROUPING_SETS } from "./verbs/local/grouping-sets";
export { binned, checkSpan, HISTOGRAM_GRID, LEAST_POINT, numbersToBin } from "./verbs/local/histogram";
export { filledBy, fillerOf } from "./verbs/local/missing";
export { MAX_PIVOT_VALUES } from "./verbs/local/pivot";
export { crosstabStep, ZERO_FILL } from "./verbs/local/summaries";
export { pairsByPosition, unionPairs } from "./verbs/local/union";
export { stackValues } from "./verbs/local/unpivot";
export { Well19937c } from "./verbs/local/well19937c";
export type { Answer } from "./verbs/methods/base";
export type { GroupedData } from "./verbs/methods/grouped-data";
export type { StorageLevel } from "./verbs/methods/storage";
export { NO_REACH, type Reach, reachAfter, resolveInReach } from "./verbs/reach";
export { joinedNames, Names, resolveStep } from "./verbs/resolve";
export { describedColumns, statisticOf } from "./verbs/statistics";
export type * from "./verbs/step";
export { FRAME_LIMITS, Verbs } from "./verbs/verbs";
export { dropTempView, findTempView, tableNames, tableToDF } from "./views";
export { type WindowSpec, windowOrderBy, windowPartitionBy } from "./windows/builder";
export { frameOf } from "./windows/spec";
