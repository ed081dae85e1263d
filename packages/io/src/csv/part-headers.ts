// Says how the headers of two parts of a table differ, and what may be the cause.
import { quote } from "@tildeml/core";
import { endingOf, PICK_BY_GLOB } from "../part-checks";
import { looksNumeric, SEPARATORS } from "./sniff";

interface PartHeader {
  readonly path: string;
  readonly cells: readonly string[];
}

function adviceFor(first: PartHeader, later: PartHeader): string {
  if (endingOf(first.path) !== endingOf(later.path)) return PICK_BY_GLOB;
  const names = new Set(first.cells);
  const shared = later.cells.filter((cell) => names.has(cell)).length;
  if (later.cells.length === first.cells.length) {
    const hasValues = [first, later].every(({ cells }) => cells.some(looksNumeric));
    if (shared === names.size && !hasValues) return "The parts must have their columns in the same order.";
    if (hasValues || 2 * shared < names.size) {
      return "If the parts have no header, which is Spark's default, pass header: false.";
    }
  } else if (shared === 0) {
    const isUnsplit = SEPARATORS.some((sep) => later.cells[0].split(sep).length === first.cells.length);
    return isUnsplit && first.cells.length > 1
      ? "The parts must have the same separator."
      : "If this line is a title, pass skip, which passes over as many lines in every part.";
  }
  return "Read files with different columns one by one.";
}

/** The fault, or nothing if the headers are the same. */
export function headerDifference(first: PartHeader, later: PartHeader): string | undefined {
  const longer = first.cells.length > later.cells.length ? first : later;
  const j = longer.cells.findIndex((_, at) => first.cells[at] !== later.cells[at]);
  if (j < 0) return undefined;
  const shown = ({ cells }: PartHeader): string => (j < cells.length ? quote(cells[j]) : "absent");
  const difference = `Column ${j + 1} is ${shown(later)} here, but ${shown(first)} there.`;
  return `the header is not that of the first part, ${first.path}. ${difference} ${adviceFor(first, later)}`;
}
