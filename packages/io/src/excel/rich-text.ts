import { MAX_TEXT_LENGTH } from "./xml";

/** Excel writes a character that XML cannot hold, such as a carriage return, as `_x000D_`. */
export function decodeEscapes(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** Gathers the text of a cell or a shared string, which may come in runs of different fonts. */
export class RichText {
  private gathered = "";
  private inValue = false;
  /** A phonetic run says how to pronounce Japanese text, and is no part of it. */
  private inPhonetic = false;

  open(name: string): void {
    if (name === "t" || name === "v") this.inValue = !this.inPhonetic;
    else if (name === "rPh") this.inPhonetic = true;
  }

  close(name: string): void {
    this.inValue = false;
    if (name === "rPh") this.inPhonetic = false;
  }

  add(text: string): void {
    if (!this.inValue) return;
    this.gathered += text;
    if (this.gathered.length > MAX_TEXT_LENGTH) throw new Error("a text is too long");
  }

  /** The text since the last call. */
  take(): string {
    const text = decodeEscapes(this.gathered);
    this.gathered = "";
    return text;
  }
}
