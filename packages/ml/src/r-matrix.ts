// Numbers as R prints them, for SparkR's summaries.
import { displayWidth } from "@tildeml/core";

/** R's `digits` and `width` options, at their defaults. */
const DIGITS = 7;
const LINE_WIDTH = 80;

/** R's `digits` and `print.gap`. */
export interface PrintStyle {
  readonly digits: number;
  readonly gap: number;
}

/** A column's numbers as R writes them: all with the digits that any needs, in whichever notation is narrower. */
export function formatColumn(values: readonly number[], digits = DIGITS): string[] {
  const finite = values.filter(Number.isFinite).map((value) => {
    const [mantissa, exponent] = Math.abs(value)
      .toExponential(digits - 1)
      .split("e");
    return {
      sign: Number(value < 0),
      digits: Math.max(1, mantissa.replace(/0*$/, "").length - 1),
      exponent: Number(exponent),
    };
  });
  const most = (size: (part: (typeof finite)[number]) => number): number =>
    finite.reduce((widest, part) => Math.max(widest, size(part)), 0);
  const decimals = most(({ digits, exponent }) => digits - exponent - 1);
  const fixedWidth = most(({ sign, exponent }) => sign + Math.max(1, exponent + 1)) + (decimals > 0 ? decimals + 1 : 0);
  const places = most(({ digits }) => digits - 1);
  const scientificWidth =
    most(({ sign }) => sign) +
    (places > 0 ? places + 2 : 1) +
    most(({ exponent }) => (Math.abs(exponent) >= 100 ? 5 : 4));
  return values.map((value) => {
    if (!Number.isFinite(value)) return String(value).replace("Infinity", "Inf");
    return fixedWidth <= scientificWidth
      ? value.toFixed(decimals)
      : value.toExponential(places).replace(/(?<=e[+-])\d$/, "0$&");
  });
}

/** A matrix as R prints it, wrapped into bands of columns. */
export function formatMatrix(
  rowNames: readonly string[],
  colNames: readonly string[],
  values: readonly (readonly number[])[],
  { digits, gap }: PrintStyle = { digits: DIGITS, gap: 1 },
): string {
  const aligned = (cells: readonly string[], pad: (cell: string, spaces: string) => string): string[] => {
    const width = cells.reduce((widest, cell) => Math.max(widest, displayWidth(cell)), 0);
    return cells.map((cell) => pad(cell, " ".repeat(width - displayWidth(cell))));
  };
  const margin = aligned(["", ...rowNames], (cell, spaces) => cell + spaces);
  const bands: string[][] = [];
  for (const [j, name] of colNames.entries()) {
    const numbers = values.map((row) => row[j]);
    const column = aligned([name, ...formatColumn(numbers, digits)], (cell, spaces) => " ".repeat(gap) + spaces + cell);
    const band = bands.at(-1);
    const fits = band && displayWidth(band[0] + column[0]) < LINE_WIDTH;
    bands[bands.length - Number(fits ?? false)] = (fits ? band : margin).map((line, i) => line + column[i]);
  }
  return bands.flat().join("\n");
}

/** A short vector with names as R prints it: the names above the values, all equally wide. */
export function formatNamed(names: readonly string[], values: readonly number[], { digits, gap }: PrintStyle): string {
  const cells = formatColumn(values, digits);
  const width = Math.max(...[...names, ...cells].map((cell) => cell.length));
  const line = (parts: readonly string[]): string =>
    parts.map((part) => part.padStart(width) + " ".repeat(gap)).join("");
  return `${line(names)}\n${line(cells)}`;
}
