// A reader types and trims each file by itself, so a level may come back in another spelling. Where the lookup cannot
// be sure of the level, these say so.
import { quote, quoteList, type Warning } from "@tildeml/core";
import { type Cell, type Column, cellAt, isNumeric, missingMask, type StringColumn, writtenAs } from "@tildeml/frame";
import type { FactorVariable } from "./encoder";
import { levelFinder, levelsAlike, UNSEEN } from "./levels";
import { distinctCodes } from "./training-data";

const asText = (name: string): string => `To keep its spelling, read it with schema: { ${quote(name)}: "string" }.`;

/** A level such as "NA", which a reader takes for a missing value. */
function doubtGaps(variable: FactorVariable, column: Column, name: string): string | undefined {
  const level = writtenAs(column)?.gaps.find((gap) => levelFinder(variable)(gap) !== UNSEEN);
  if (level === undefined || !missingMask(column).includes(1)) return undefined;
  const remedy = level === "" ? `use fillna({ ${quote(name)}: "" })` : 'read the file with nullValue: ""';
  const typed = column.type === "string" ? "" : ` ${asText(name)}`;
  return `has the level ${quote(level)} in the fit, but the reader took that for a missing value. If the level is meant, ${remedy}.${typed}`;
}

/** As in Spark, text matches only its own spelling, so " a" stays unseen beside "a", and "TRUE" beside "True". */
function doubtText(variable: FactorVariable, { codes, dictionary }: StringColumn): string | undefined {
  const find = levelFinder(variable);
  const isRespelt = dictionary.map((text) => find(text) === UNSEEN && levelsAlike(variable, text).length > 0);
  const code = isRespelt.includes(true) ? codes.find((one) => isRespelt[one]) : undefined;
  if (code === undefined) return undefined;
  const text = dictionary[code];
  const alike = levelsAlike(variable, text);
  const advice = alike[0].trim() === alike[0] ? "" : " readCsv keeps spaces with trim: false.";
  return `has ${quote(text)}, which counts as unseen, though the fit saw ${quoteList(alike)}. If they are one level, spell them alike.${advice}`;
}

/** The file's own text is at hand, so only a number that matched another spelling is in doubt. */
function doubtWritten(
  variable: FactorVariable,
  column: Column,
  written: StringColumn,
  name: string,
): string | undefined {
  const find = levelFinder(variable);
  for (const row of distinctCodes(written).examples) {
    const text = row < 0 ? null : cellAt(written, row);
    const cell = text === null ? null : cellAt(column, row);
    if (cell === null || find(text) !== UNSEEN) continue;
    const index = find(cell);
    if (index === UNSEEN && levelsAlike(variable, cell).length > 0) return doubtCell(variable, cell, name);
    if (index === UNSEEN || typeof cell !== "number") continue;
    const taken = `has ${quote(text)}, which was taken for the level ${quote(variable.levels[index])}, the same number.`;
    return `${taken} ${asText(name)}`;
  }
  return undefined;
}

/** A value whose spelling is lost. */
function doubtCell(variable: FactorVariable, cell: Cell, name: string): string | undefined {
  const alike = levelsAlike(variable, cell);
  if (alike.length > 1)
    return `has ${quote(cell)}, which may be any of the levels ${quoteList(alike)}. ${asText(name)}`;
  if (levelFinder(variable)(cell) !== UNSEEN) return undefined;
  const advice = variable.type === "string" ? asText(name) : "Cast it first.";
  const kind = variable.type === "string" ? "text" : `a ${variable.type}`;
  return `was ${kind} in the fit, but now has ${quote(cell)}, which is none of its levels. A reader may have changed its spelling. ${advice}`;
}

/** `factor(release)` on a column that was read as numbers makes one level of 3.1 and 3.10. */
function doubtMerged(column: Column, name: string): string | undefined {
  const written = isNumeric(column.type) ? writtenAs(column)?.text : undefined;
  if (!written) return undefined;
  const spellings = new Map<Cell, Cell>();
  for (const row of distinctCodes(written).examples) {
    const value = row < 0 ? null : cellAt(column, row);
    if (value === null) continue;
    const text = cellAt(written, row);
    if (spellings.has(value)) {
      return `has ${quote(spellings.get(value))} and ${quote(text)}, which were read as one number, and so are one level. ${asText(name)}`;
    }
    spellings.set(value, text);
  }
  return undefined;
}

function doubtValues(variable: FactorVariable, column: Column, name: string): string | undefined {
  if (column.type === "string") return doubtText(variable, column);
  if (variable.type !== "string" && (variable.type === "boolean") === (column.type === "boolean")) {
    return doubtMerged(column, name);
  }
  const written = variable.type === "string" ? writtenAs(column)?.text : undefined;
  if (written) return doubtWritten(variable, column, written, name);
  for (const row of distinctCodes(column).examples) {
    const doubt = doubtCell(variable, cellAt(column, row), name);
    if (doubt) return doubt;
  }
  return undefined;
}

/** What is uncertain in looking the column `name` up among a variable's levels. */
export function doubtsAboutSpelling(variable: FactorVariable, column: Column, name: string): Warning[] {
  if (column.madeUp) return [];
  return [doubtGaps(variable, column, name), doubtValues(variable, column, name)]
    .filter((doubt) => doubt !== undefined)
    .map((doubt) => ({ code: "LEVEL_RESPELT", message: `Column ${quote(name)} ${doubt}` }));
}
