import { javaDouble } from "@tildeml/core";

/** `JSON.parse` would lose what Spark keeps: long numbers, 1.0 beside 1, the order of keys, and keys that repeat. */
export type Json =
  | { readonly kind: "string"; readonly text: string }
  /** A number, `true`, `false` or `null`, as Spark writes it. */
  | { readonly kind: "word"; readonly text: string }
  | { readonly kind: "array"; readonly items: Json[] }
  | { readonly kind: "object"; readonly items: Json[]; readonly keys: string[] };

/** Spark takes deeper text for malformed too. */
const MAX_DEPTH = 1000;
const TOKEN = /[ \t\r\n]*([[\]{}:,"']|(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.]))/y;
const ESCAPES: Record<string, string | undefined> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

function doubleJson(value: number): string {
  return Number.isFinite(value) ? javaDouble(value) : `"${value}"`;
}

/** Each method gives `undefined` where the text is malformed. */
class Reader {
  private at = 0;

  constructor(private readonly source: string) {}

  token(): string | undefined {
    TOKEN.lastIndex = this.at;
    const token = TOKEN.exec(this.source)?.[1];
    this.at = TOKEN.lastIndex;
    return token;
  }

  value(first: string | undefined, depth: number): Json | undefined {
    if (first === undefined || "]}:,".includes(first)) return undefined;
    if (first === "[" || first === "{") return depth < MAX_DEPTH ? this.container(first === "{", depth + 1) : undefined;
    if (first === '"' || first === "'") return this.string(first);
    if (/\d[.e]/i.test(first)) return { kind: "word", text: doubleJson(Number(first)) };
    return { kind: "word", text: first === "-0" ? "0" : first };
  }

  private container(isObject: boolean, depth: number): Json | undefined {
    const items: Json[] = [];
    const keys: string[] = [];
    for (let token = this.token(); token !== (isObject ? "}" : "]"); token = this.token()) {
      if (items.length > 0 && token !== ",") return undefined;
      let item = this.value(items.length > 0 ? this.token() : token, depth);
      if (isObject) {
        if (item?.kind !== "string" || this.token() !== ":") return undefined;
        keys.push(item.text);
        item = this.value(this.token(), depth);
      }
      if (!item) return undefined;
      items.push(item);
    }
    return isObject ? { kind: "object", items, keys } : { kind: "array", items };
  }

  private string(quote: string): Json | undefined {
    const { source } = this;
    const start = this.at;
    while (this.at < source.length && source[this.at] !== quote) this.at += source[this.at] === "\\" ? 2 : 1;
    let valid = this.at < source.length;
    const text = source.slice(start, this.at++).replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) => {
      if (code.length > 1) return String.fromCharCode(Number.parseInt(code.slice(1), 16));
      valid &&= `bfnrt/\\"'`.includes(code);
      return ESCAPES[code] ?? code;
    });
    return valid ? { kind: "string", text } : undefined;
  }
}

/** The first value of a text, or `undefined` if it is malformed. As in Spark, strings may have single quotes. */
export function readJson(source: string): Json | undefined {
  const reader = new Reader(source);
  return reader.value(reader.token(), 0);
}

/** Spark's JSON has upper-case digits in its escapes. */
export function stringJson(text: string): string {
  return JSON.stringify(text).replace(/\\(?:u(.{4})|.)/g, (all, digits) =>
    digits ? `\\u${digits.toUpperCase()}` : all,
  );
}

export function writeJson(json: Json): string {
  if (json.kind === "word") return json.text;
  if (json.kind === "string") return stringJson(json.text);
  const items = json.items.map(writeJson);
  if (json.kind === "array") return `[${items.join(",")}]`;
  return `{${items.map((item, i) => `${stringJson(json.keys[i])}:${item}`).join(",")}}`;
}
