import type { Content } from "../../content";
import { DARK, LIGHT } from "../svg";
import { clean, escapeText, textTable } from "../text";

/** Every rule is scoped to one class, and uses only translucent greys, so that it suits any notebook's theme. */
const STYLE = [
  "{font:13px/1.45 Helvetica,Arial,sans-serif;overflow-wrap:anywhere}",
  " h1{font-size:20px;margin:0 0 8px}",
  " h2{font-size:16px;margin:24px 0 8px;padding-bottom:4px;border-bottom:1px solid #8886}",
  " p{margin:4px 0;max-width:60em}",
  " section{display:flex;flex-wrap:wrap;gap:8px 16px;align-items:flex-start}",
  " figure{margin:0;max-width:100%;overflow-x:auto;break-inside:avoid}",
  " svg{display:block;width:100%;height:auto}",
  " table{border-collapse:collapse;margin:6px 0;color:inherit;font-size:inherit;table-layout:auto}",
  " table tr>*{padding:3px 10px;border:0;border-bottom:1px solid #8884;text-align:left!important;white-space:pre;vertical-align:top}",
  " table [align=right]{text-align:right!important;font-variant-numeric:tabular-nums}",
  " table .long{white-space:normal}",
  " small,.tildeml i{opacity:.75;font-weight:400}",
  " pre{max-height:24em;overflow:auto}",
]
  .map((rule) => `.tildeml${rule}`)
  .join("");

/** For a notebook. The other classes keep MathJax from reading `$` in a name as mathematics. */
export const fragment = (html: string): string =>
  `<div class="tildeml tex2jax_ignore mathjax_ignore"><style>${STYLE}</style>${html}</div>`;

export function page({ title, html }: Content): string {
  const theme = `.tildeml-page{${LIGHT};color-scheme:light dark;max-width:1320px;margin:24px auto;padding:0 16px}@media screen and (prefers-color-scheme:dark){.tildeml-page{${DARK}}}`;
  return [
    '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width,initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    `<title>${escapeText(title)}</title><style>${theme}</style></head>`,
    `<body class="tildeml-page">${fragment(html)}</body></html>\n`,
  ].join("\n");
}

/** A piece of a page. */
export type Block = Pick<Content, "html" | "text">;
type Maybe<T> = T | false | null | undefined;

export function join(blocks: readonly Maybe<Block>[], open = "", close = ""): Block {
  const present = blocks.filter((block) => !!block && block.html !== "") as Block[];
  return {
    html: present.length > 0 ? open + present.map(({ html }) => html).join("") + close : "",
    text: present.map(({ text }) => text).join("\n\n"),
  };
}

/** Next to each other where the page is wide enough. */
export const sideBySide = (blocks: readonly Maybe<Block>[]): Block => join(blocks, "<section>", "</section>");

/** One above the other, within a row of `sideBySide`. */
export const stacked = (blocks: readonly Maybe<Block>[]): Block =>
  join(blocks, '<div style="max-width:100%">', "</div>");

export function element(name: "h1" | "h2" | "p", text: string): Block {
  return {
    html: `<${name}>${escapeText(text, 1000)}</${name}>`,
    text: name === "p" ? clean(text, 1000) : `== ${clean(text)} ==`,
  };
}

export const scrolling = (table: string): string => `<figure>${table}</figure>`;

/** A table whose first `names` columns are text, and the rest numbers. */
export function table(header: readonly string[], rows: readonly (readonly string[])[], names = 1): Block {
  const line = (cells: readonly string[], name: string): string =>
    `<tr>${cells.map((cell, i) => `<${name}${i < names ? "" : ' align="right"'}>${escapeText(cell, 80)}</${name}>`).join("")}</tr>`;
  const html = `<table><thead>${line(header, "th")}</thead><tbody>${rows.map((row) => line(row, "td")).join("")}</tbody></table>`;
  return { html: scrolling(html), text: textTable(header, rows) };
}

export type Fact = readonly [name: string, value: string];

export function facts(list: readonly Fact[]): Block {
  const width = Math.max(...list.map(([name]) => name.length));
  const rows = list.map(
    ([name, value]) => `<tr><th>${escapeText(name)}</th><td class="long">${escapeText(value, 1000)}</td></tr>`,
  );
  return {
    html: `<table>${rows.join("")}</table>`,
    text: list.map(([name, value]) => `${name.padEnd(width)}  ${clean(value)}`).join("\n"),
  };
}

const MAX_WARNINGS = 10;

export function warningList(warnings: readonly { message: string }[]): Block {
  const shown = warnings.slice(0, MAX_WARNINGS).map(({ message }) => element("p", `Warning: ${message}`));
  return join([
    ...shown,
    warnings.length > MAX_WARNINGS && element("p", `And ${warnings.length - MAX_WARNINGS} more warnings.`),
  ]);
}
