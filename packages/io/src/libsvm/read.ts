import { checkOptions, formatCount, is, ownArguments, quote, withCallerStack } from "@tildeml/core";
import { type DataFrame, Table } from "@tildeml/frame";
import { checkPath, type PathLike, Source } from "../files";
import { GrowableArray, SparseBuilder } from "../growable";
import { TextParts } from "../parts";
import { CR, ENCODING, type EncodingOptions, LF, type Scanner, SPACE, scanFile } from "../text/decode";
import { NumberReader } from "../text/numbers";

/** Options of {@link readLibsvm}. */
export interface ReadLibsvmOptions extends EncodingOptions {
  /** The size of the vectors. By default the largest index in the file, so set it to make two files agree. */
  numFeatures?: number;
  /** With `true`, indices count from 0, as scikit-learn writes them. */
  zeroBased?: boolean;
}

const HASH = 35;
const COLON = 58;
const MAX_FEATURES = 2 ** 31 - 1;

class LibsvmScanner implements Scanner {
  line = 1;
  width = 0;
  readonly labels = new GrowableArray(new Float64Array(16));
  readonly features = new SparseBuilder();
  private readonly numbers = new NumberReader(".", "");

  constructor(
    private readonly source: Source,
    private readonly options: ReadLibsvmOptions,
  ) {}

  scan(bytes: Buffer, last: boolean): number {
    let at = 0;
    while (at < bytes.length) {
      let end = at;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      if (!last && end >= bytes.length - 1) break;
      this.readLine(bytes, at, end);
      this.line++;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    return at;
  }

  private readLine(bytes: Buffer, from: number, to: number): void {
    const { numFeatures, zeroBased } = this.options;
    let start = from;
    let at = from;
    let previous = -1;
    let labelled = false;
    const refuse = (fault: string): Error =>
      this.source.fault(`${quote(bytes.toString("utf8", start, at))} ${fault}`, this.line);
    const number = (first: number, end: number): number => {
      const value = this.numbers.read(bytes, first, end);
      if (!Number.isNaN(value) || /^nan$/i.test(bytes.toString("latin1", first, end))) return value;
      throw refuse(`is not ${labelled ? "an index:value pair" : "a label"}. A line looks like "1 3:0.5 10:2".`);
    };
    for (; at < to && bytes[at] !== HASH; start = at) {
      let colon = -1;
      for (; at < to && bytes[at] > SPACE && bytes[at] !== HASH; at++) if (bytes[at] === COLON) colon = at;
      if (at === start) at++;
      else if (!labelled) {
        this.labels.push(number(start, at));
        labelled = true;
      } else {
        const index = number(start, Math.max(colon, start)) - (zeroBased ? 0 : 1);
        if (index === -1 && !zeroBased)
          throw refuse("has the index 0, but indices count from 1. Pass zeroBased: true if these do not.");
        if (!Number.isInteger(index) || index <= previous)
          throw refuse("is out of order: indices must be whole and rise along a line.");
        if (index >= (numFeatures ?? MAX_FEATURES)) {
          throw refuse(
            `is past ${numFeatures ? "numFeatures" : "the largest index"}, ${formatCount(numFeatures ?? MAX_FEATURES)}.`,
          );
        }
        this.features.add(index, number(colon + 1, at));
        previous = index;
      }
    }
    if (labelled) this.features.endRow();
    this.width = Math.max(this.width, previous + 1);
  }
}

/**
 * Reads a LIBSVM file or a folder of parts, also gzipped, as the columns `label` and `features`. The vectors stay sparse.
 *
 * @example
 * const points = await readLibsvm("sample_libsvm_data.txt");
 */
export function readLibsvm(...given: [path: PathLike, options?: ReadLibsvmOptions]): Promise<DataFrame> {
  return withCallerStack(() => read(...ownArguments("readLibsvm", given, 2)));
}

async function read(path: PathLike, options?: ReadLibsvmOptions): Promise<DataFrame> {
  const shape = { ...ENCODING, numFeatures: is.optional(is.integer(1)), zeroBased: is.or(is.boolean, false) };
  const given = checkOptions("readLibsvm", shape, options);
  const source = new Source(checkPath("readLibsvm", path));
  const scanner = new LibsvmScanner(source, given);
  const parts = await TextParts.read(source, async () => {
    scanner.line = 1;
    await scanFile(source, given.encoding, scanner);
    return scanner.labels.length;
  });
  const values = scanner.labels.toArray();
  if (values.length === 0 && !given.numFeatures) throw parts.emptyError();
  const block = scanner.features.block(given.numFeatures ?? scanner.width);
  const features = { type: "vector", block, missing: new Uint8Array(values.length) } as const;
  return parts.finish(Table.of(["label", "features"], [{ type: "double", values }, features], values.length));
}
