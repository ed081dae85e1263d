import { randomUUID } from "node:crypto";
import { isIPv4 } from "node:net";
import { TildemlError } from "@tildeml/core";

/** What a connection string says. */
export interface Address {
  /** `host:port`, which is all that a message may show. */
  readonly authority: string;
  readonly loopback: boolean;
  readonly tls: boolean;
  readonly token: string | undefined;
  readonly userId: string;
  readonly userAgent: string;
  readonly sessionId: string;
  /** Whether the string names a session, which others may be using too. */
  readonly shared: boolean;
  readonly headers: ReadonlyMap<string, string>;
}

const FORM = /^sc:\/\/(\[[\da-f:.]+\]|[\w.-]+)(?::(\d{1,5}))?(?:\/(?:;(.*))?)?$/is;
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

/** No message repeats any part of the string, since a typo may have put the token anywhere in it. */
const refuse = (fault: string): TildemlError => new TildemlError("INVALID_OPTION", `connect: ${fault}.`);

function parameters(text: string): Map<string, string> {
  const pairs = text.split(";").filter(Boolean);
  return new Map(
    pairs.map((pair, i) => {
      const [, key, value] = /^([\w.-]+)=(.*)$/s.exec(pair) ?? [];
      if (!key) throw refuse(`parameter ${i + 1} of the connection string must be key=value`);
      try {
        return [key.toLowerCase(), decodeURIComponent(value)];
      } catch {
        throw refuse(`parameter ${i + 1} of the connection string has a % that is no escape. Write it as %25`);
      }
    }),
  );
}

/** Reads Spark's `sc://host:port/;key=value;…`, and decides whether to use TLS before connecting. */
export function parseAddress(url: unknown, env: Readonly<Record<string, string | undefined>> = process.env): Address {
  const [, host, port = "15002", rest = ""] = (typeof url === "string" && FORM.exec(url.trim())) || [];
  if (!host || Number(port) < 1 || Number(port) > 65_535) {
    throw refuse('give a connection string such as "sc://host:15002" or "sc://host:443/;use_ssl=true;token=…"');
  }
  const headers = parameters(rest);
  const take = (key: string): string | undefined => {
    const value = headers.get(key);
    headers.delete(key);
    return value;
  };
  const token = take("token") || env.SPARK_CONNECT_AUTHENTICATE_TOKEN || undefined;
  const ssl = take("use_ssl")?.toLowerCase();
  const sessionId = take("session_id");
  const userId = take("user_id") ?? env.USER ?? env.USERNAME ?? "";
  const userAgent = take("user_agent") ?? "tildeml";
  if (ssl !== undefined && ssl !== "true" && ssl !== "false") throw refuse("use_ssl must be true or false");
  if (sessionId !== undefined && !UUID.test(sessionId)) throw refuse("session_id must be a UUID");
  if ([token ?? "", ...headers.values()].some((value) => /[^ -~]/.test(value))) {
    throw refuse("a token or a header may hold only printable ASCII. Look for a line break at its end");
  }
  if ([...headers.keys()].some((key) => key.endsWith("-bin"))) throw refuse("a header's name cannot end in -bin");

  const loopback = /^(localhost|\[::1\])$/i.test(host) || (isIPv4(host) && host.startsWith("127."));
  const exposed = !loopback && (token !== undefined || headers.has("authorization"));
  if (exposed && ssl === "false") {
    throw refuse(
      "a token never travels unencrypted to another machine. Leave out use_ssl=false, or tunnel to localhost",
    );
  }
  return {
    authority: `${host}:${port}`,
    loopback,
    tls: exposed || ssl === "true",
    token,
    userId,
    userAgent,
    headers,
    sessionId: sessionId ?? randomUUID(),
    shared: sessionId !== undefined,
  };
}

/** The text without the address's secrets, which a server or a proxy may have echoed. */
export function redact(text: string, { token, headers }: Address): string {
  const secrets = [token, headers.get("authorization")].flatMap((secret) => (secret ? [secret] : []));
  return secrets
    .flatMap((secret) => [secret, encodeURIComponent(secret)])
    .reduce((clean, secret) => clean.replaceAll(secret, "<token>"), text);
}
