// `#value-text` is this file outside Node. It writes what a row or a JSON document may hold as Node's `inspect` does.
import { isDate, isList } from "./type-checks";

const MAX_DEPTH = 1;

/** A value as `console.log` shows it, two levels deep and with at most `maxItems` of any list. */
export function valueText(value: unknown, maxItems: number, depth = 0): string {
  if (typeof value === "string") return value.includes("'") ? JSON.stringify(value) : singleQuoted(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return value.name ? `[Function: ${value.name}]` : "[Function (anonymous)]";
  if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
  if (isDate(value)) return value.toJSON() ?? "Invalid Date";

  const className: string = Object.getPrototypeOf(value)?.constructor?.name ?? "Object";
  const show = (item: unknown): string => valueText(item, maxItems, depth + 1);
  if (isList(value)) {
    const prefix = className === "Array" ? "" : `${className}(${value.length}) `;
    if (value.length === 0) return `${prefix}[]`;
    if (depth > MAX_DEPTH) return `[${className}]`;
    const items = Array.prototype.slice.call(value, 0, maxItems).map(show);
    const more = value.length - maxItems;
    if (more > 0) items.push(`... ${more} more item${more > 1 ? "s" : ""}`);
    return `${prefix}[ ${items.join(", ")} ]`;
  }
  const prefix = className === "Object" ? "" : `${className} `;
  const entries = Object.entries(value);
  if (entries.length === 0) return `${prefix}{}`;
  if (depth > MAX_DEPTH) return `[${className}]`;
  const fields = entries.map(([key, item]) => `${/^[a-z_]\w*$/i.test(key) ? key : show(key)}: ${show(item)}`);
  return `${prefix}{ ${fields.join(", ")} }`;
}

function singleQuoted(text: string): string {
  return `'${JSON.stringify(text).slice(1, -1).replaceAll('\\"', '"')}'`;
}
