import type { Source } from "../files";
import { type Dialect, RecordScanner } from "./records";
import { isAlignedText, judgeSpaces, type SpaceVerdict, type Words } from "./spaces";
import { countsFrom, judgeTimes, withTimesJoined } from "./split-times";

/** In the order of preference when several fit equally well. */
export const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE_BYTES = 2 ** 16;
const MAX_SAMPLE_LINES = 200;
const MAX_TITLE_LINES = 30;

interface Line {
  readonly number: number;
  readonly cells: readonly string[];
  /** Whether a cell has a quote at only one end, as when the wrong separator cuts through quoted text. */
  readonly cutQuotes: boolean;
}

export const looksNumeric = (cell: string): boolean => /^[+-]?[.,]?\d[\d.,]*(e[+-]?\d+)?$/i.test(cell);

/** The first lines that hold something. Their quotes are checked later, when the separator is known. */
function sampleLines(start: Buffer, whole: boolean, dialect: Dialect): (Line & Words)[] {
  const lines: (Line & Words)[] = [];
  const collect = (record: RecordScanner): void => {
    if (record.isEmpty(0, true)) return;
    const cells = Array.from({ length: record.count }, (_, j) => record.text(j));
    const cutQuotes = cells.some((cell, j) => !record.quoted[j] && [cell[0], cell.at(-1)].includes(dialect.quote));
    const quoted = cells.map((_, j) => record.quoted[j] > 0);
    lines.push({ number: record.line, cells, quoted, cutQuotes });
    record.isDone = lines.length >= MAX_SAMPLE_LINES;
  };
  const scan = (size: number): void => {
    lines.length = 0;
    new RecordScanner(dialect, collect, () => undefined).scan(
      Buffer.from(start.subarray(0, size)),
      whole && size >= start.length,
    );
  };
  scan(SAMPLE_BYTES);
  if (lines.length < 5 && start.length > SAMPLE_BYTES) scan(start.length);
  return lines;
}

function usualWidth(lines: readonly Line[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of lines) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 1;
}

const filledCells = ({ cells }: Line): number => cells.filter((cell) => cell !== "").length;

/**
 * How many lines above the header are a title. If unsure it says 0, so that a short header gives an error instead of a
 * data row being mistaken for the header.
 */
export function titleLength(lines: readonly Line[]): number {
  const width = usualWidth(lines);
  const isShort = (line: Line): boolean =>
    line.cells.length < width ||
    filledCells(line) <= width / 2 ||
    (/^#( |$)/.test(line.cells[0]) && filledCells(line) < width);
  const at = lines.findIndex((line) => !isShort(line));
  if (width < 2 || at <= 0 || at > MAX_TITLE_LINES || at === lines.length - 1) return 0;
  const titles = lines.slice(0, at);
  const header = lines[at];
  const numbers = header.cells.filter(looksNumeric).length;
  const titlesAreOneCell = titles.every(({ cells }) => cells.length === 1);
  const followsBlankLine = header.number > titles[at - 1].number + 1;
  if (numbers > 0)
    return (titlesAreOneCell || followsBlankLine) &&
      header.cells.every((cell) => !looksNumeric(cell) || /^(19|20)\d\d$/.test(cell))
      ? at
      : 0;
  const numbersBelow = lines.slice(at + 1).some(({ cells }) => cells.some(looksNumeric));
  // One name beside a blank first cell is the header of a column with row names.
  const isHeading = (line: Line): boolean => filledCells(line) === 1 && (width > 2 || line.cells[0] !== "");
  return followsBlankLine || numbersBelow || titles.every(isHeading) ? at : 0;
}

/** The parts of a dialect that the user's options give. */
export type DialectOptions = Omit<Dialect, "sep" | "skip"> & {
  sep?: string;
  skip?: number;
  header: boolean;
  rowNames?: boolean;
};

/** The dialect that starts at the header, below any title. */
function belowTitle(source: Source, dialect: Dialect, lines: readonly Line[], titles: number): Dialect {
  if (titles === 0) return dialect;
  const header = lines[titles].number;
  source.warn(
    "TITLE_SKIPPED",
    "this line is taken for the header, and what is above it for a title. The skip option overrides that.",
    header,
  );
  return { ...dialect, skip: header - 1 };
}

/** Numbers that stand apart within a cell, as in an aligned table that has a tab here and there. */
const hasAlignedNumbers = ({ cells }: Line): boolean =>
  cells.some((cell) => /^[-+.\d]+( +[-+.\d]+)* {2,}([-+.\d?]|NA)/.test(cell));

/** How R's write.table starts a header. Commas further down are then within its text. */
const QUOTED_WORDS = /^"[^"]+" "[^"]/;

/** The dialect of a file without any other separator, if its spaces separate cells. */
function sniffSpaces(
  source: Source,
  start: Buffer,
  whole: boolean,
  stated: DialectOptions,
  skip: number,
): Dialect | undefined {
  const dialect = { ...stated, sep: " ", skip, isAligned: true };
  const words = sampleLines(start, whole, dialect);
  const lines = judgeTimes(words, stated) === "joined" ? words.map(withTimesJoined) : words;
  const text = start.toString("utf8", 0, SAMPLE_BYTES);
  const judge = (titles: number): SpaceVerdict => judgeSpaces(lines.slice(titles), stated.header, isAlignedText(text));
  let verdict = judge(0);
  let titles = 0;
  // A title has any number of words, so only a blank line or a # sets it off.
  if (verdict !== "sure" && stated.header && stated.skip === undefined) {
    const isTitle = (line: Line, i: number): boolean =>
      line.cells[0][0] === "#" || lines[i + 1]?.number > line.number + 1;
    const above = lines.slice(0, MAX_TITLE_LINES).findLastIndex(isTitle) + 1;
    if (above > 0 && above < lines.length - 2 && judge(above) === "sure") [verdict, titles] = ["sure", above];
  }
  if (verdict === "unclear") {
    const advice =
      'If spaces separate its cells, pass sep: " "; they must be plain spaces, and a cell that has one needs quotes. If not, sep: ",".';
    source.warn("SEPARATOR_GUESSED", `the file was read without splitting at spaces. ${advice}`);
  } else if (verdict === "likely") {
    const hasRowNames = lines[0].cells.length < (lines[1]?.cells.length ?? 0);
    const advice = `If they are, pass sep: " "${hasRowNames ? " and rowNames: true" : ""}; if not, sep: ",".`;
    source.warn("SEPARATOR_GUESSED", `spaces were taken for the separator. ${advice}`);
  }
  if (verdict === "none" || verdict === "unclear") return undefined;
  // The kernels can read the plain form, which is what R writes.
  const isAligned = !stated.trim || /\t| [ \r\n]|^ /m.test(text);
  return belowTitle(source, { ...dialect, isAligned, mayHaveRowNames: true }, lines, titles);
}

/** Finds the separator, and the line of the header. */
function sniffLayout(source: Source, start: Buffer, whole: boolean, stated: DialectOptions): Dialect {
  const [, declared] = /^"?sep=([\t -~])"?[,;\t ]*[\r\n]/i.exec(start.toString("latin1", 0, 200)) ?? [];
  const given = stated.sep ?? declared;
  const skip = Math.max(stated.skip ?? 0, declared ? 1 : 0);
  const candidates = (given ? [given] : SEPARATORS).map((sep) => {
    const lines = sampleLines(start, whole, { ...stated, sep, skip });
    const titles = stated.header && stated.skip === undefined ? titleLength(lines) : 0;
    const table = lines.slice(titles);
    const width = table[0]?.cells.length ?? 1;
    // One more cell than the header is R's row name, or a separator at the end of the line.
    const consistentLines = table.filter(({ cells }) => cells.length === width || cells.length === width + 1).length;
    const cutQuotes = table.some((line) => line.cutQuotes);
    return {
      sep,
      lines,
      titles,
      width,
      score: width > 1 ? consistentLines / table.length - (cutQuotes ? 0.01 : 0) : 0,
    };
  });
  // Without a header to go by, commas may well be decimal ones.
  const [best] = candidates.sort(
    (a, b) => b.score - a.score || a.titles - b.titles || (stated.header ? b.width - a.width : 0),
  );
  const mayBeSpaced =
    best.width === 1 ||
    (best.sep === "\t" && best.lines.length > 1 && best.lines.slice(1).every(hasAlignedNumbers)) ||
    QUOTED_WORDS.test(best.lines[0].cells[0]);
  const spaced = !given && mayBeSpaced && stated.quote !== " " && sniffSpaces(source, start, whole, stated, skip);
  if (spaced) return spaced;
  if (best.width === 1) {
    // One column, whose cells may hold decimal commas.
    const isNumber = (cell: string): boolean => looksNumeric(cell.replace(/(?<=\d)\s(?=\d{3})/g, ""));
    const decimals = best.lines.slice(1).every(({ cells }) => !cells[0].includes(",") || isNumber(cells[0]));
    return { ...stated, sep: given ?? (decimals ? ";" : ","), skip };
  }
  // With commas, a cell too many may as well come from a comma that lacks its quotes.
  const rows = best.lines.slice(best.titles + 1);
  const isCounted =
    rows.length > 1 && countsFrom(1, rows) && rows.every(({ cells }) => cells.length === best.width + 1);
  const mayHaveRowNames = isCounted && best.sep !== ",";
  return belowTitle(source, { ...stated, sep: best.sep, skip, mayHaveRowNames }, best.lines, best.titles);
}

/** Finds the dialect from the first bytes of the file. */
export function sniff(source: Source, start: Buffer, whole: boolean, stated: DialectOptions): Dialect {
  const dialect = sniffLayout(source, start, whole, stated);
  if (dialect.sep !== " " || stated.joinsTimes !== undefined) return dialect;
  const verdict = judgeTimes(sampleLines(start, whole, dialect), stated);
  if (verdict === "unclear") {
    const fault = "the first cells were taken for row names, and a date and the time after it for two cells.";
    source.warn(
      "SEPARATOR_GUESSED",
      `${fault} If they are one timestamp, pass rowNames: false; if not, rowNames: true.`,
    );
  }
  return { ...dialect, joinsTimes: verdict === "joined" };
}
