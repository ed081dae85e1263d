import { forcedDecimal, typeAfterRounding } from "../decimals/operands";
import { wholeDigits, withDecimal } from "../decimals/types";
import { checkedLong } from "../expression/arithmetic";
import { wholeColumn, wholePart } from "../expression/cast";
import { asParameter } from "../expression/coerce";
import { mapRows, type Raw } from "../expression/map-rows";
import { fewestPlaces, POWERS_OF_TEN, scaledDecimal } from "../expression/rounding";
import type { RowError } from "../expression/scope";
import type { SqlFunction } from "./define";

/** The nearest number above (1) or below (-1) that has `places` decimals, after a first rounding to `scale`. */
function roundTowards(direction: 1 | -1, value: number | bigint, places: number, scale: number): Raw | RowError {
  if (!Number.isFinite(Number(value))) return null;
  const own = typeof value === "number" && places >= 0 ? fewestPlaces(value) : -1;
  if (own >= 0 && own <= scale) {
    if (own <= places) return (value as number) + 0;
    const units = Math.round((value as number) * POWERS_OF_TEN[own]) * direction;
    return (Math.ceil(units / POWERS_OF_TEN[own - places]) * direction) / POWERS_OF_TEN[places] + 0;
  }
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
        const decimal = forcedDecimal(scope, arg);
        const row = (value: number | bigint, count: number) => roundTowards(direction, value, count, decimal.scale);
        const columns = [column, asParameter(scope, node, places, "integer")];
        const rounded = mapRows(scope, node, columns, { type: column.type === "long" ? "long" : "double", row });
        const type = typeAfterRounding(decimal, places);
        const limit = type ? 10 ** wholeDigits(type) : 0;
        // A double may be too large for any decimal.
        const fits = rounded.type === "double" && !rounded.values.some((value) => Math.abs(value) > limit);
        return fits ? withDecimal(rounded, type) : rounded;
      }
      if (column.type !== "double") return column;
      const row = (value: number) => wholePart(round(value));
      const wholes = wholeColumn((type) => mapRows(scope, node, [column], { type, row }));
      return withDecimal(wholes, column.decimal?.scale === 0 ? column.decimal : typeAfterRounding(column.decimal));
    },
  };
}
