import { createDataFrame } from "@tildeml/frame";

/** The table on which Spark's answers for aggregates and windows were taken. */
export const sevenRows = createDataFrame(
  {
    id: [1, 2, 3, 4, 5, 6, 7],
    g: ["a", "b", "a", "a", "b", "a", "a"],
    k: [2, 1, 2, null, 5, 3, 7],
    x: [1.5, null, 4, -2, 4, null, 9.25],
    day: ["2024-01-31", "2024-02-29", "2024-02-01", null, "2024-03-31", "2024-03-01", "2024-02-07"],
    at: ["01-30 18", "01-31 06", "02-29 12", "03-01 00", "03-30 18", null, "03-31 06"].map(
      (time) => time && `2024-${time}:00:00`,
    ),
  },
  { schema: { id: "integer", k: "integer", day: "date", at: "timestamp" } },
);

/** Expects the same cell, but for the last digits of a fraction. */
export const nearly = (cell) => (typeof cell === "number" && !Number.isInteger(cell) ? expect.closeTo(cell, 12) : cell);
