// Finds the schema and the messages of an Arrow file or stream. Each message has metadata, and then a body of buffers.
import type { Schema } from "@uwdata/flechette";
import { type RandomAccess, readRange } from "../input";
import { countAt, FlatTable } from "./flatbuffer";
import { decodeSchema, KEY_VALUE } from "./schema";

// The numbers of the fields and kinds, as Message.fbs and File.fbs of the Arrow format have them.
const MESSAGE = { version: 0, kind: 1, header: 2, bodyLength: 3, metadata: 4 };
const FOOTER = { schema: 1, dictionaries: 2, batches: 3, metadata: 4 };
const KINDS = [undefined, "schema", "dictionary", "rows"] as const;
const VERSION_4 = 3;
const BLOCK_BYTES = 24;

export const FILE_MARK = Buffer.from("ARROW1");
/** Since Arrow 0.15, this comes before a message's length. */
const CONTINUATION = -1;
/** The file is read this much at a time, and a smaller body is kept, so that tiny batches do not cost a read each. */
const WINDOW_BYTES = 2 ** 17;

export interface Message {
  readonly kind: (typeof KINDS)[number];
  readonly header: FlatTable;
  /** In version 4, a union has one more buffer. */
  readonly isVersion4: boolean;
  /** The compression, in lower case, if it is named as Arrow 0.17 did. Later ones name it in the header. */
  readonly earlyCodec: string | undefined;
  readonly bodyLength: number;
  readonly end: number;
  readBody(offset: number, length: number): Promise<Buffer>;
}

export interface Contents {
  readonly schema: Schema;
  /** Each dictionary comes before the rows that use it. */
  readonly messages: AsyncIterable<Message>;
}

const EARLY_CODEC_KEY = Buffer.from("ARROW:experimental_compression");

function earlyCodecOf(message: FlatTable): string | undefined {
  const entry = message.tables(MESSAGE.metadata).find((one) => EARLY_CODEC_KEY.equals(one.list(KEY_VALUE.key)));
  return entry?.list(KEY_VALUE.value).toString().toLowerCase();
}

export class MessageReader {
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;

  constructor(private readonly file: RandomAccess) {}

  async contents(): Promise<Contents> {
    const isFile = FILE_MARK.equals(await this.bytes(0, FILE_MARK.length));
    return isFile ? this.fileContents() : this.streamContents();
  }

  private async fileContents(): Promise<Contents> {
    const tailStart = this.file.size - FILE_MARK.length - 4;
    const tail = await this.bytes(tailStart, FILE_MARK.length + 4);
    if (!FILE_MARK.equals(tail.subarray(4))) throw new Error("its end is missing");
    const length = tail.readUInt32LE(0);
    const ipc = Buffer.concat([FILE_MARK, await this.bytes(tailStart - length, length), tail]);
    const footer = new FlatTable(ipc.subarray(FILE_MARK.length, -tail.length));
    const blocks = Buffer.concat([FOOTER.dictionaries, FOOTER.batches].map((field) => footer.list(field, BLOCK_BYTES)));
    for (const field of [FOOTER.dictionaries, FOOTER.batches, FOOTER.metadata]) footer.emptyList(field);
    return { schema: decodeSchema(footer.table(FOOTER.schema), ipc), messages: this.listedMessages(blocks) };
  }

  private async *listedMessages(blocks: Buffer): AsyncGenerator<Message> {
    let total = 0;
    for (let at = 0; at < blocks.length; at += BLOCK_BYTES) {
      const start = countAt(blocks, at);
      const message = await this.messageAt(start);
      if (typeof message === "number") throw new Error("a batch is missing");
      total += message.end - start;
      if (total > this.file.size) throw new Error("its batches overlap");
      yield message;
    }
  }

  private async streamContents(): Promise<Contents> {
    const first = await this.messageAt(0);
    if (typeof first === "number" || first.kind !== "schema") throw new Error("it has no schema");
    return {
      schema: decodeSchema(first.header, await this.bytes(0, first.end)),
      messages: this.messagesFrom(first.end),
    };
  }

  private async *messagesFrom(start: number): AsyncGenerator<Message> {
    for (let at = start; at < this.file.size; ) {
      const message = await this.messageAt(at);
      if (typeof message === "number") {
        if (message < this.file.size) throw new Error("more follows the end of its stream");
        return;
      }
      yield message;
      at = message.end;
    }
  }

  /** The message, or if the mark for a stream's end is there, the position after that. */
  private async messageAt(start: number): Promise<Message | number> {
    const integerAt = async (at: number): Promise<number> => (await this.bytes(at, 4)).readInt32LE(0);
    const lengthAt = (await integerAt(start)) === CONTINUATION ? start + 4 : start;
    const length = await integerAt(lengthAt);
    if (length === 0) return lengthAt + 4;
    const metadata = new FlatTable(await this.bytes(lengthAt + 4, length));
    const version = metadata.integer(MESSAGE.version, 2);
    if (version < VERSION_4) throw new Error("it is in the format of before Arrow 0.8");
    const header = metadata.table(MESSAGE.header);
    if (!header) throw new Error("a message is empty");
    const bodyStart = lengthAt + 4 + length;
    const bodyLength = metadata.count(MESSAGE.bodyLength);
    this.checkInside(bodyStart, bodyLength);
    const body = bodyLength < WINDOW_BYTES ? await this.bytes(bodyStart, bodyLength) : undefined;
    return {
      kind: KINDS[metadata.integer(MESSAGE.kind, 1)],
      header,
      isVersion4: version === VERSION_4,
      earlyCodec: earlyCodecOf(metadata),
      bodyLength,
      end: bodyStart + bodyLength,
      readBody: async (offset, size) =>
        body?.subarray(offset, offset + size) ?? readRange(this.file, bodyStart + offset, size),
    };
  }

  private checkInside(start: number, length: number): void {
    if (start < 0 || length < 0 || start + length > this.file.size) throw new Error("its end is missing");
  }

  private async bytes(start: number, length: number): Promise<Buffer> {
    this.checkInside(start, length);
    if (start < this.windowStart || start + length > this.windowStart + this.window.length) {
      this.window = await readRange(this.file, start, Math.min(Math.max(length, WINDOW_BYTES), this.file.size - start));
      this.windowStart = start;
    }
    return this.window.subarray(start - this.windowStart, start - this.windowStart + length);
  }
}
