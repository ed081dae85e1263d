import { RowError } from "../expression/scope";
import { type FunctionTable, onlyText, perRow } from "./define";
import { withinLimit } from "./strings";

const BAD_ESCAPE = new RowError("a % must have two hex digits after it. try_url_decode gives a missing value instead.");
const BAD_URL = new RowError("it is not a valid URL. try_parse_url gives a missing value instead.");
const LONE_PERCENT = /%(?![\da-f]{2})/i;

/** As a web form sends it. */
function urlEncode(text: string): string | RowError {
  const encoded = new URLSearchParams({ "": text }).toString().slice(1);
  return withinLimit(encoded.length, () => encoded);
}

function urlDecode(text: string): string | RowError {
  if (LONE_PERCENT.test(text)) return BAD_ESCAPE;
  const unescaped = (escapes: string): string => Buffer.from(escapes.replaceAll("%", ""), "hex").toString();
  return text.replaceAll("+", " ").replace(/(?:%..)+/g, unescaped);
}

const isLabel = (label: string): boolean => /^[a-z\d-]+$/i.test(label) && !/^-|-$/.test(label);

function isHost(host: string): boolean {
  if (host.startsWith("[")) return URL.canParse(`http://${host}`);
  const labels = host.split(".");
  if (labels.length === 4 && labels.every((label) => /^\d+$/.test(label) && Number(label) < 256)) return true;
  if (labels.length > 1 && labels.at(-1) === "") labels.pop();
  return labels.every(isLabel) && (labels.length === 1 || /^[a-z]/i.test(labels[labels.length - 1]));
}

type UrlParts = Record<string, string | undefined>;

/** An authority that is not a valid server's address has neither a host nor a user. */
function serverParts(authority: string): UrlParts {
  const [, user, host = ""] = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:]*)(?::\d*)?$/.exec(authority) ?? [];
  return isHost(host) ? { USERINFO: user, HOST: host } : {};
}

/** The parts of RFC 2396, as they are written. The `URL` class would normalise them, and refuse relative addresses. */
function urlParts(url: string): UrlParts | undefined {
  if (/[\p{Cc}\p{Z}"<>\\^`{|}]/u.test(url) || LONE_PERCENT.test(url)) return undefined;
  const match = /^(?:([^:/?#]*):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#(.*))?/.exec(url);
  const [, scheme, authority, path, query, fragment] = match as RegExpExecArray;
  if (fragment?.includes("#")) return undefined;
  const file = query === undefined ? path : `${path}?${query}`;
  if (scheme !== undefined && !/^[a-z][a-z\d+.-]*$/i.test(scheme)) return undefined;
  // An address such as mailto:a@b has no further parts.
  if (scheme && authority === undefined && !path.startsWith("/")) {
    return file ? { PROTOCOL: scheme, REF: fragment } : undefined;
  }
  const server = serverParts(authority ?? "");
  if (/[[\]]/.test(server.HOST ? path : authority + path)) return undefined;
  if (authority === "" && file === "" && fragment === undefined) return undefined;
  const parts = { PROTOCOL: scheme, AUTHORITY: authority || undefined, PATH: path, QUERY: query, FILE: file };
  return { ...parts, ...server, REF: fragment };
}

function parseUrl(url: string, part: string, key?: string): string | null | RowError {
  if (key !== undefined && part !== "QUERY") return null;
  const parts = urlParts(url);
  if (!parts) return BAD_URL;
  if (key === undefined) return (Object.hasOwn(parts, part) ? parts[part] : undefined) ?? null;
  const pair = parts.QUERY?.split("&").find((written) => written.startsWith(`${key}=`));
  return pair?.slice(key.length + 1) ?? null;
}

export const URLS: FunctionTable = {
  url_encode: perRow("string", "string", urlEncode),
  url_decode: perRow("string", "string", urlDecode),
  try_url_decode: perRow("string", "string", urlDecode, { lenient: true }),
  parse_url: onlyText(perRow("string string string?", "string", parseUrl)),
  try_parse_url: onlyText(perRow("string string string?", "string", parseUrl, { lenient: true })),
};
