// `tildeml/score`, for browsers and edge workers.
export { type ErrorCode, TildemlError } from "@tildeml/core";
export type { Row } from "@tildeml/frame";
export { type Label, type RowPrediction, type ScoringModel, scoringModelFromJson as modelFromJson } from "@tildeml/ml";
