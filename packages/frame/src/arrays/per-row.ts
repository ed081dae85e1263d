import { type Column, Dictionary, type NumberColumn, takeRows } from "../column";
import { RowError } from "../expression/scope";
import { perRow, type SqlFunction } from "../functions/define";
import { RowList } from "../keys/row-list";
import { arrayColumn, checkItemCount } from "./build";

type TextsOfRow = (...args: never[]) => readonly (string | null)[] | null | RowError;

/** Like `perRow`, for a function that gives an array of text. It too runs only once for each distinct text. */
export function textsPerRow(signature: string, textsOf: TextsOfRow): SqlFunction {
  const { minArgs, maxArgs } = perRow(signature, "integer", () => null);
  const run: SqlFunction["run"] = (scope, node, args): Column => {
    const dictionary = new Dictionary();
    const codes = new RowList(0);
    const offsets = new RowList(0);
    offsets.push(0);
    // Stores a row's array, and gives its number among those stored.
    const store = (...values: never[]): number | null | RowError => {
      const texts = textsOf(...values);
      if (texts === null || texts instanceof RowError) return texts;
      checkItemCount(codes.length + texts.length);
      for (const text of texts) codes.push(text === null ? -1 : dictionary.code(text));
      offsets.push(codes.length);
      return offsets.length - 2;
    };
    const { values } = perRow(signature, "integer", store).run(scope, node, args) as NumberColumn;
    const stored = arrayColumn(offsets.view(), { type: "string", codes: codes.view(), dictionary: dictionary.entries });
    return takeRows(
      stored,
      new Int32Array(values.length).map((_, row) => (Number.isNaN(values[row]) ? -1 : values[row])),
    );
  };
  return { minArgs, maxArgs, run };
}
