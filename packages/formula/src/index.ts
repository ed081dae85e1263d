export { columnFinder } from "./column-names";
export { distinctCodes } from "./distinct-codes";
export { noRowLeftError, skippedAtFitWarning } from "./empty-columns";
export * from "./encode";
export * from "./encode-row";
export * from "./encoder";
export * from "./fills";
export * from "./fit";
export { inputType } from "./input-types";
export { alignInputs, fittedType } from "./inputs";
export {
  describeMissing,
  missingOffset,
  missingResponse,
  missingValue,
  UncheckedNumbers,
  unseenLevel,
} from "./invalid";
export * from "./left-side";
export { indexLevels, levelColumn } from "./level-columns";
export { levelFinder, levelValues } from "./levels";
export * from "./offsets";
export { checkFormulaText, parseFormula } from "./parse";
export { interpolate, placeOfQuantile, select } from "./quantiles";
export { checkRow, type RowCell, readCell, vectorSizeOf } from "./row-inputs";
export { polyStep } from "./scale-poly";
export { type SplinePiece, splinePieces } from "./spline-basis";
export * from "./spline-expressions";
export { additiveFormula, namesIn, type ParsedFormula } from "./syntax";
export * from "./training-data";
export { countsOf, readTrials } from "./trials";
