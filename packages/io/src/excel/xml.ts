// Walks the XML files of a workbook a chunk at a time, so that a sheet is never in memory as a whole.
import { TextDecoder } from "node:util";

/** Values are as the file wrote them. Those that may hold any text need {@link decodeEntities}. */
export type Attributes = Readonly<Record<string, string | undefined>>;

/** Names come without their prefixes, since writers differ in these and in the namespaces behind them. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
  /** Once this is true, the rest is not read. */
  readonly done?: boolean;
}

/** A cell of Excel's holds at most 32,767 characters. */
export const MAX_TEXT_LENGTH = 2 ** 22;
const MAX_DEPTH = 100;

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

/** saxen's own decoder garbles the characters past U+FFFF, such as emoji. */
export function decodeEntities(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(/&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g, (_, name, code) =>
    name ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  );
}

export const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

export const isTrue = (value: string | undefined): boolean => value === "1" || value === "true";

/** XML reads every line end as a line feed. */
const withLineFeeds = (text: string): string => (text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text);

function decoderFor([first]: Uint8Array): TextDecoder {
  return new TextDecoder(first === 0xff ? "utf-16le" : first === 0xfe ? "utf-16be" : "utf-8", { fatal: true });
}

export async function scanXml(chunks: AsyncIterable<Uint8Array>, listener: XmlListener): Promise<void> {
  const { Parser } = await import("saxen");
  const parser = new Parser();
  let depth = 0;
  /** The characters since the last whole tag, which the parser holds back. */
  let unparsed = 0;
  parser.on("openTag", (name, attributes) => {
    if (++depth > MAX_DEPTH) throw new Error(`tags nest more than ${MAX_DEPTH} deep`);
    unparsed = 0;
    listener.open(localName(name), attributes);
    if (listener.done) parser.stop();
  });
  parser.on("closeTag", (name) => {
    depth--;
    listener.close?.(localName(name));
    if (listener.done) parser.stop();
  });
  parser.on("text", (text) => listener.text?.(decodeEntities(withLineFeeds(text))));
  parser.on("cdata", (text) => listener.text?.(withLineFeeds(text)));
  parser.on("warn", (warning) => {
    throw warning;
  });

  let decoder: TextDecoder | undefined;
  let rest = "";
  for await (const chunk of chunks) {
    decoder ??= decoderFor(chunk);
    const text = decoder.decode(chunk, { stream: true });
    // The parser gets whole tags only. It would take a ">" in an unfinished attribute for the tag's end.
    const cut = text.lastIndexOf("<");
    unparsed += text.length;
    if (cut < 0) rest += text;
    else {
      parser.write(rest + text.slice(0, cut));
      rest = text.slice(cut);
    }
    if (listener.done) return;
    if (unparsed > MAX_TEXT_LENGTH) throw new Error("a tag or a text is too long");
  }
  parser.write(rest);
  if (!listener.done) parser.end();
}
