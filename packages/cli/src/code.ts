// Writes the program that repeats a fit, in lines that fit the terminal.
import { displayWidth, terminalWidth } from "@tildeml/core";
import type { Recipe } from "./fit";
import { FINITE_CODE } from "./infinities";
import type { Source } from "./source";
import { escapeForTerminal, unicodeEscape } from "./terminal";

const MARGIN = "  ";
const CONTINUATION = "      ";
/** The width reserved beside a string for its quotes and the code around it, such as `.filter(` and `);`. */
const STRING_OVERHEAD = 16;
/** A run of string literals and characters other than spaces. */
const WORD = /(?:"(?:[^"\\]|\\.)*"|\S)+/g;

function escaped(character: string): string {
  const json = JSON.stringify(character).slice(1, -1);
  return escapeForTerminal(json) === json ? json : unicodeEscape(character);
}

/** A string literal, or a sum of several if one would not fit on a line. */
function stringCode(text: string): string {
  const maxWidth = terminalWidth() - CONTINUATION.length - STRING_OVERHEAD;
  const pieces = [""];
  for (const character of Array.from(text, escaped)) {
    if (displayWidth(pieces[pieces.length - 1] + character) > maxWidth) pieces.push("");
    pieces[pieces.length - 1] += character;
  }
  return pieces.map((piece) => `"${piece}"`).join(" + ");
}

function valueCode(value: unknown): string {
  if (typeof value === "string") return stringCode(value);
  if (Array.isArray(value)) return `[${value.map(valueCode).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const entries = Object.entries(value).map(([key, member]) => `${key}: ${valueCode(member)}`);
  return `{ ${entries.join(", ")} }`;
}

const argumentsCode = (...values: unknown[]): string => values.map(valueCode).join(", ");

function readingCode({ call }: Source): string {
  if (!call) return "ml.datasets.penguins()";
  const options = Object.keys(call.options).length > 0 ? [call.options] : [];
  return `await ml.${call.reader}(${argumentsCode(call.path, ...options)})`;
}

/** Breaks a statement at spaces outside its strings, and before options that would not fit on the line. */
function statementLines(statement: string): string[] {
  const fits = (line: string): boolean => displayWidth(line) <= terminalWidth();
  const [first, ...words] = statement.match(WORD) ?? [];
  const lines = [MARGIN + first];
  for (const [i, word] of words.entries()) {
    const line = lines[lines.length - 1];
    const next = word === "{" ? words.slice(i).join(" ") : word;
    if (fits(`${line} ${next}`)) lines[lines.length - 1] = `${line} ${word}`;
    else lines.push(CONTINUATION + word);
  }
  return lines;
}

/** The program, or nothing if it does not fit, since a part of it would not run. */
export function codeLines(source: Source, recipe: Recipe, maxLines: number): string[] | undefined {
  const { condition, infinite, weights, stratify, dropped, formula, options } = recipe;
  const split = argumentsCode(weights, options.seed, { stratify: stratify.length > 1 ? stratify : stratify[0] });
  const training = dropped.length > 0 ? `train.drop(${argumentsCode(...dropped)})` : "train";
  const cleaning = condition ? [`df = df.filter(${stringCode(condition)});`] : [];
  if (infinite.length > 0) {
    cleaning.push(
      FINITE_CODE,
      `for (const name of ${valueCode(infinite)}) df = df.withColumn(name, finite(ml.col(name)));`,
    );
  }
  const lines = [
    'import * as ml from "tildeml";',
    `${cleaning.length > 0 ? "let" : "const"} df = ${readingCode(source)};`,
    ...cleaning,
    `const [train, test] = df.randomSplit(${split});`,
    `const model = ml.randomForest(${training}, ${argumentsCode(formula, options)});`,
    "console.log(ml.evaluate(model, test));",
  ].flatMap(statementLines);
  return lines.length <= maxLines && lines.every((line) => displayWidth(line) <= terminalWidth()) ? lines : undefined;
}
