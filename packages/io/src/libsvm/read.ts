import { checkOptions, formatCount, is, ownArguments, quote, withCallerStack } from "@tildeml/core";
import { type DataFrame, Table } from "@tildeml/frame";
import type { Source } from "../files";
import { GrowableArray, SparseBuilder } from "../growable";
import { type ReadInput, withSource } from "../input";
import { TextParts } from "../parts";
import { SELECTION, type SelectionOptions } from "../selection";
import { CR, ENCODING, type EncodingOptions, LF, type Scanner, SPACE, scanFile } from "../text/decode";
import { NumberReader } from "../text/numbers";

/** Options of {@link readLibsvm}. */
export interface ReadLibsvmOptions extends EncodingOptions, SelectionOptions {
  /** The size of the vectors. By default the largest index in the rows read, so set it to make two files agree. */
  numFeatures?: number;
  /** With `true`, indices count from 0, as scikit-learn writes them. */
  zeroBased?: boolean;
}

const HASH = 35;
const COLON = 58;
const MAX_FEATURES = 2 ** 31 - 1;
const EXAMPLE = 'A line looks like "1 3:0.5 10:2".';

const OPTIONS = {
  ...ENCODING,
  ...SELECTION,
  numFeatures: is.optional(is.integer(1)),
  zeroBased: is.or(is.boolean, false),
};

const isNanWord = (bytes: Buffer, start: number, end: number): boolean =>
  /^nan$/i.test(bytes.toString("latin1", start, end));

/** Where the word that starts at `from` ends. */
function wordEnd(bytes: Buffer, from: number, to: number): number {
  let at = from;
  while (at < to && bytes[at] > SPACE && bytes[at] !== HASH) at++;
  return at;
}

class LibsvmScanner implements Scanner {
  line = 1;
  width = 0;
  readonly labels = new GrowableArray(new Float64Array(16));
  readonly features = new SparseBuilder();
  private readonly numbers = new NumberReader(".", "");
  private readonly wantsFeatures: boolean;

  constructor(
    private readonly source: Source,
    private readonly options: ReadLibsvmOptions,
  ) {
    this.wantsFeatures = options.columns?.includes("features") ?? true;
  }

  get isDone(): boolean {
    return this.labels.length >= (this.options.limit ?? Infinity);
  }

  scan(bytes: Buffer, last: boolean): number {
    const hasCr = bytes.includes(CR);
    let at = 0;
    while (at < bytes.length && !this.isDone) {
      let end = hasCr ? at : bytes.indexOf(LF, at);
      if (end < 0) end = bytes.length;
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++;
      if (!last && end >= bytes.length - 1) break;
      this.readLine(bytes, at, end);
      this.line++;
      at = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1);
    }
    return at;
  }

  private readLine(bytes: Buffer, from: number, to: number): void {
    let start = from;
    while (start < to && bytes[start] <= SPACE) start++;
    const end = wordEnd(bytes, start, to);
    if (end === start) return;
    const label = this.numbers.read(bytes, start, end);
    if (Number.isNaN(label) && !isNanWord(bytes, start, end)) {
      throw this.refusal(bytes, start, end, `is not a label. ${EXAMPLE}`);
    }
    this.labels.push(label);
    if (this.wantsFeatures) this.readFeatures(bytes, end, to);
    this.features.endRow();
  }

  private readFeatures(bytes: Buffer, from: number, to: number): void {
    const { numbers, features } = this;
    const firstIndex = this.options.zeroBased ? 0 : 1;
    const size = this.options.numFeatures ?? MAX_FEATURES;
    let previous = -1;
    for (let start = from; start < to && bytes[start] !== HASH; ) {
      if (bytes[start] <= SPACE) {
        start++;
        continue;
      }
      const end = wordEnd(bytes, start, to);
      let colon = start;
      while (colon < end && bytes[colon] !== COLON) colon++;
      const index = numbers.read(bytes, start, colon) - firstIndex;
      const value = colon < end ? numbers.read(bytes, colon + 1, end) : NaN;
      if (Number.isNaN(index) || (Number.isNaN(value) && !isNanWord(bytes, colon + 1, end))) {
        throw this.refusal(bytes, start, end, `is not an index:value pair. ${EXAMPLE}`);
      }
      if (!(index > previous && index < size && Number.isInteger(index))) {
        throw this.refusal(bytes, start, end, this.indexFault(index));
      }
      features.add(index, value);
      previous = index;
      start = end;
    }
    this.width = Math.max(this.width, previous + 1);
  }

  private indexFault(index: number): string {
    const { numFeatures, zeroBased } = this.options;
    if (index === -1 && !zeroBased)
      return "has the index 0, but indices count from 1. Pass zeroBased: true if these do not.";
    if (numFeatures && index >= numFeatures) return `is past numFeatures, ${formatCount(numFeatures)}.`;
    if (index >= MAX_FEATURES) return `is past the largest index, ${formatCount(MAX_FEATURES)}.`;
    return "is out of order: indices must be whole and rise along a line.";
  }

  private refusal(bytes: Buffer, start: number, end: number, fault: string): Error {
    return this.source.fault(`${quote(bytes.toString("utf8", start, end))} ${fault}`, this.line);
  }
}

/**
 * Reads a LIBSVM file or a folder of parts, also compressed, as the columns `label` and `features`. The vectors stay
 * sparse.
 *
 * @example
 * const points = await readLibsvm("sample_libsvm_data.txt");
 */
export function readLibsvm(...given: [input: ReadInput, options?: ReadLibsvmOptions]): Promise<DataFrame> {
  return withCallerStack(async () => {
    const [input, options] = ownArguments("readLibsvm", given, 2);
    const settings = checkOptions("readLibsvm", OPTIONS, options);
    return withSource("readLibsvm", input, (source) => read(source, settings));
  });
}

async function read(source: Source, settings: ReadLibsvmOptions): Promise<DataFrame> {
  const { columns, encoding, limit, numFeatures } = settings;
  const scanner = new LibsvmScanner(source, settings);
  const scanPart = async (): Promise<number> => {
    scanner.line = 1;
    await scanFile(source, encoding, scanner);
    return scanner.labels.length;
  };
  const parts = await TextParts.read(source, scanPart, limit);
  const values = scanner.labels.toArray();
  if (values.length === 0 && !numFeatures && limit !== 0) throw parts.emptyError();
  const block = scanner.features.block(numFeatures ?? scanner.width);
  const features = { type: "vector", block, missing: new Uint8Array(values.length) } as const;
  const table = Table.of(["label", "features"], [{ type: "double", values }, features], values.length);
  return parts.finish(table, undefined, { columns, skipped: [] });
}
