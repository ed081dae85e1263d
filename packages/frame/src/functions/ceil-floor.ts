import { checkedLong } from "../expression/arithmetic";
import { wholeColumn, wholePart } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { mapRows, type Raw } from "../expression/map-rows";
import { scaledDecimal } from "../expression/rounding";
import type { RowError } from "../expression/scope";
import { decimalScale } from "../expression/spark-type";
import type { SqlFunction } from "./define";

/** The nearest number above (1) or below (-1) that has `places` decimals, after a first rounding to `scale`. */
function roundTowards(direction: 1 | -1, value: number | bigint, places: number, scale: number): Raw | RowError {
  if (!Number.isFinite(Number(value))) return null;
  const scaled = scaledDecimal(value, scale);
  const unit = 10n ** BigInt(Math.min(Math.max(scale - places, 0), 400));
  const rest = scaled % unit;
  const rounded = scaled - rest + (rest * BigInt(direction) > 0n ? unit * BigInt(direction) : 0n);
  return typeof value === "bigint" ? checkedLong(rounded / 10n ** BigInt(scale)) : Number(`${rounded}e-${scale}`);
}

/** `ceil` (1) or `floor` (-1), to a whole number or to some places. */
export function ceilOrFloor(direction: 1 | -1): SqlFunction {
  const round = direction === 1 ? Math.ceil : Math.floor;
  return {
    minArgs: 1,
    maxArgs: 2,
    run(scope, node, [arg, places]) {
      const column = asParameter(scope, node, arg, "number");
      if (places) {
        const scale = decimalScale(scope, arg);
        const row = (value: number | bigint, count: number) => roundTowards(direction, value, count, scale);
        const columns = [column, asParameter(scope, node, places, "integer")];
        return mapRows(scope, node, columns, { type: column.type === "long" ? "long" : "double", row });
      }
      if (column.type !== "double") return column;
      return wholeColumn((type) => mapRows(scope, node, [column], { type, row: (x: number) => wholePart(round(x)) }));
    },
  };
}
