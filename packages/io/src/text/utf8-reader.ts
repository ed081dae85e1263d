import { isAscii, isUtf8 } from "node:buffer";
import { is } from "@tildeml/core";
import type { Source } from "../files";
import { type ByteReader, openBytes } from "../input";

/** The option that every reader of text has. */
export interface EncodingOptions {
  /** Such as `"utf-8"`, `"windows-1250"` or `"shift_jis"`. By default UTF-8, UTF-16 and Windows-1252 are told apart. */
  encoding?: string;
}

function canonical(label: unknown): string | undefined {
  try {
    return new TextDecoder(String(label).replace(/^utf-?8-(bom|sig)$/i, "utf-8")).encoding;
  } catch {
    return undefined;
  }
}

export const ENCODING = {
  encoding: is.optional(
    is.custom<string>('an encoding such as "utf-8" or "windows-1252"', (label) => !!canonical(label)),
  ),
};

const UTF8_MARK = "\xef\xbb\xbf";

/** The encoding that the first bytes reveal, such as by a byte-order mark. It overrides the option. */
function encodingFromStart(first: Buffer): string | undefined {
  const start = first.toString("latin1", 0, 8);
  if (start.startsWith(UTF8_MARK)) return "utf-8";
  if (start.startsWith("\xff\xfe") || (first[0] && first[1] === 0 && first[3] === 0)) return "utf-16le";
  return start.startsWith("\xfe\xff") || (first[1] && first[0] === 0 && first[2] === 0) ? "utf-16be" : undefined;
}

/** Where the last character starts, if the next bytes may hold the rest of it. */
function completeCharactersEnd(bytes: Buffer): number {
  for (let at = bytes.length - 1; at >= Math.max(bytes.length - 3, 0) && bytes[at] >= 0x80; at--) {
    if (bytes[at] >= 0xc0) return at;
  }
  return bytes.length;
}

/** Where the first byte that is not UTF-8 stands. */
function validUtf8End(bytes: Buffer): number {
  const mended = Buffer.from(bytes.toString());
  const differing = mended.findIndex((byte, at) => byte !== bytes[at]);
  return completeCharactersEnd(mended.subarray(0, differing + 1));
}

/** One file as UTF-8, without a byte-order mark. Text that is UTF-8 already is read straight to where it is wanted. */
export class Utf8Reader {
  /** Whether the text was ended early, at bytes that are not valid. The caller knows the line, so it raises the error. */
  isInvalid = false;
  private decoder: TextDecoder | undefined;
  /** Text to hand out before any more is read. */
  private waiting: Buffer = Buffer.alloc(0);
  /** The start of a character whose end has not been read. */
  private partial: Buffer = Buffer.alloc(0);
  private bytesRead = 0;
  private hasEnded = false;

  private constructor(
    private readonly source: Source,
    private readonly bytes: ByteReader,
    private encoding: string | undefined,
  ) {}

  static async open(source: Source, encoding: string | undefined): Promise<Utf8Reader> {
    const bytes = await openBytes(source);
    return new Utf8Reader(source, bytes, source.isDecoded ? "utf-8" : encoding && canonical(encoding));
  }

  /** About how many bytes are yet to come, if that is known. */
  get bytesLeft(): number | undefined {
    const size = this.hasEnded ? 0 : this.bytes.size;
    return size === undefined ? undefined : Math.max(size - this.bytesRead, 0) + this.waiting.length;
  }

  /** Whether the text may be long in coming, as an upload's is. */
  get isStream(): boolean {
    return this.source.held.has(this.source.path) && this.bytes.size === undefined;
  }

  /** Puts text at the start of `target`, which has room for several characters, and returns its size. 0 is the end. */
  async read(target: Uint8Array): Promise<number> {
    while (this.waiting.length === 0 && !this.hasEnded) {
      const size = await this.readFile(Buffer.from(target.buffer, target.byteOffset, target.length));
      if (size > 0) return size;
    }
    const size = this.waiting.copy(target);
    this.waiting = this.waiting.subarray(size);
    return size;
  }

  /** Puts text back, to be read again. */
  unread(text: Buffer): void {
    this.waiting = this.waiting.length > 0 ? Buffer.concat([text, this.waiting]) : text;
  }

  invalidError(line: number): Error {
    const fault = `the text is not valid ${this.encoding}. Name the file's encoding in the encoding option.`;
    return this.source.fault(fault, this.decoder ? undefined : line);
  }

  close(): Promise<void> {
    return this.bytes.close();
  }

  /** Returns how much of `target` holds UTF-8. Text in another encoding goes to `waiting` instead. */
  private async readFile(target: Buffer): Promise<number> {
    const carried = this.partial.copy(target);
    const size = await this.bytes.read(target.subarray(carried));
    let bytes = target.subarray(0, carried + size);
    this.hasEnded = bytes.length < target.length;
    if (this.bytesRead === 0) bytes = this.readStart(bytes);
    this.bytesRead += size;
    const end = this.hasEnded ? bytes.length : completeCharactersEnd(bytes);
    this.partial = Buffer.from(bytes.subarray(end));
    bytes = bytes.subarray(0, end);
    // Until a byte past ASCII comes, the encoding makes no difference.
    if (!this.encoding && isAscii(bytes)) return end;
    this.encoding ??= this.guessEncoding(bytes);
    if (this.encoding !== "utf-8") {
      this.convert(bytes);
      return 0;
    }
    if (isUtf8(bytes)) return end;
    this.isInvalid = this.hasEnded = true;
    return validUtf8End(bytes);
  }

  private readStart(first: Buffer): Buffer {
    this.encoding = encodingFromStart(first) ?? this.encoding;
    if (!this.encoding?.startsWith("utf-16") && first.subarray(0, 1024).filter((byte) => byte === 0).length > 8) {
      throw this.source.fault("this is not a text file. If it is, name its encoding in the encoding option.");
    }
    let start = 0;
    while (first.toString("latin1", start, start + UTF8_MARK.length) === UTF8_MARK) start += UTF8_MARK.length;
    if (start > 0) first.copyWithin(0, start);
    return first.subarray(0, first.length - start);
  }

  private guessEncoding(bytes: Buffer): string {
    if (isUtf8(bytes) || /[\u00a0-\u00ff].*[\u00a0-\u00ff]/s.test(bytes.toString())) return "utf-8";
    const advice = "If letters look wrong, name its encoding in the encoding option.";
    this.source.warn("ENCODING_GUESSED", `the text is not UTF-8, so it was read as Windows-1252. ${advice}`);
    return "windows-1252";
  }

  private convert(bytes: Buffer): void {
    this.decoder ??= new TextDecoder(this.encoding, { fatal: true });
    try {
      // Without `stream`, some releases of Node read Windows-1252 as Latin-1. The copy is for decoders that refuse
      // shared memory.
      const text = this.decoder.decode(Buffer.from(bytes), { stream: true });
      this.waiting = Buffer.from(this.hasEnded ? text + this.decoder.decode() : text);
    } catch {
      this.isInvalid = this.hasEnded = true;
    }
  }
}
