import { isDateOrTimestamp } from "../../column";
import { forcedDecimal } from "../../decimals/operands";
import { asParameter } from "../../expression/coerce";
import { mapRows } from "../../expression/map-rows";
import { RowError } from "../../expression/scope";
import { type FunctionTable, memoizeLast, perRow, type SqlFunction } from "../define";
import { dateFormat } from "../time-conversions";
import { formatNumber } from "./format-number";
import { formatString } from "./format-string";
import { readPicture, toChar, toNumber } from "./pictures";

const pictureOf = memoizeLast(readPicture);

const toText: SqlFunction = {
  minArgs: 2,
  maxArgs: 2,
  run(scope, node, args) {
    if (isDateOrTimestamp(args[0].column.type)) return dateFormat.run(scope, node, args);
    const { scale } = forcedDecimal(scope, args[0]);
    const row = (value: number | bigint, format: string): string | null | RowError => {
      const picture = pictureOf(format);
      if (picture instanceof RowError) return picture;
      return Number.isFinite(Number(value)) ? toChar(value, scale, picture) : null;
    };
    const columns = [asParameter(scope, node, args[0], "number"), asParameter(scope, node, args[1], "string")];
    return mapRows(scope, node, columns, { type: "string", row });
  },
};

/** A bad format is an error even where a bad text is not. */
const fromText = (lenient: boolean): SqlFunction =>
  perRow("string string", "double", (text: string, format: string) => {
    const picture = pictureOf(format);
    if (picture instanceof RowError) return picture;
    const number = toNumber(text, picture);
    return lenient && number instanceof RowError ? null : number;
  });

export const FORMATS: FunctionTable = {
  format_number: formatNumber,
  "format_string printf": formatString,
  "to_char to_varchar": toText,
  to_number: fromText(false),
  try_to_number: fromText(true),
};
