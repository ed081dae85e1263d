import { TildemlError } from "@tildeml/core";
import { asParameter } from "../expression/coerce";
import { mapRows, type Raw, type ScalarType } from "../expression/map-rows";
import { RowError, shortSql } from "../expression/scope";
import type { Call, Expr } from "../expression/tree";
import { encode } from "./charsets";
import { checkText, type FunctionTable, type SqlFunction } from "./define";

/** No column holds bytes, so the functions that give them run only inside one that takes them, a row at a time. */
interface ByteSource {
  readonly arity: number;
  read(...texts: string[]): Buffer | null | RowError;
}

function unhex(text: string): Buffer | null {
  return /[^\da-f]/i.test(text) ? null : Buffer.from(text.length % 2 ? `0${text}` : text, "hex");
}

/** As in MIME, characters outside the alphabet are skipped, and the padding is optional. */
function unbase64(text: string): Buffer | RowError {
  const [, digits, rest] = /^([^=]*)(.*)$/s.exec(text) as RegExpExecArray;
  const clean = digits.replace(/[^a-z\d+/]/gi, "");
  const padding = ["", undefined, "==", "="][clean.length % 4];
  const valid =
    padding !== undefined && (rest === "" || (padding && rest.startsWith(padding) && !/[a-z\d+/]/i.test(rest)));
  return valid ? Buffer.from(clean, "base64") : new RowError("it is not valid Base64.");
}

const SOURCES = new Map<string, ByteSource>([
  ["unhex", { arity: 1, read: unhex }],
  ["unbase64", { arity: 1, read: unbase64 }],
  ["encode", { arity: 2, read: encode }],
]);
const UTF_8: ByteSource = { arity: 1, read: (text) => Buffer.from(text) };

export function givesBytes(expr: Expr): expr is Call {
  return expr.kind === "call" && SOURCES.get(expr.name)?.arity === expr.args.length;
}

interface ByteFunction {
  readonly type: ScalarType;
  /** The type of its second argument, if it has one. */
  readonly second?: "string" | "integer";
  /** Whether it takes a number or a date as its text. */
  readonly anyType?: boolean;
  row(bytes: Buffer, second: never): Raw | RowError;
}

/** A function whose first argument is bytes: a text's UTF-8, or what `unhex`, `unbase64` or `encode` gives. */
export function ofBytes({ type, second, anyType, row }: ByteFunction): SqlFunction {
  const arity = second ? 2 : 1;
  return {
    minArgs: arity,
    maxArgs: arity,
    operands: ({ args: [first, ...rest] }) => (givesBytes(first) ? [...first.args, ...rest] : [first, ...rest]),
    run(scope, node, args) {
      const [first] = node.args;
      const source = givesBytes(first) ? (SOURCES.get(first.name) as ByteSource) : UTF_8;
      if (source === UTF_8 && !anyType) checkText(node, args[0]);
      const columns = args.map((arg, i) => asParameter(scope, node, arg, (i === source.arity && second) || "string"));
      const fromValues = (...values: never[]): Raw | RowError => {
        const bytes = source.read(...values);
        return bytes === null || bytes instanceof RowError ? bytes : row(bytes, values[source.arity]);
      };
      return mapRows(scope, node, columns, { type, row: fromValues });
    },
  };
}

/** A function that is `onBytes` where its first argument gives bytes, and `usual` elsewhere. */
export function orOnBytes(usual: SqlFunction, onBytes: SqlFunction): SqlFunction {
  return {
    ...usual,
    operands: onBytes.operands,
    run: (scope, node, args) => (givesBytes(node.args[0]) ? onBytes : usual).run(scope, node, args),
  };
}

function misplaced({ arity }: ByteSource): SqlFunction {
  return {
    minArgs: arity,
    maxArgs: arity,
    run(_, node) {
      const fault = `${shortSql(node)} gives bytes, and binary columns are not supported.`;
      const advice = "Put it straight into a cast to string, decode, hex, base64, length, or a digest such as md5.";
      throw new TildemlError("INVALID_EXPRESSION", `${fault} ${advice}`);
    },
  };
}

export const BYTE_SOURCES: FunctionTable = Object.fromEntries(
  Array.from(SOURCES, ([name, source]) => [name, misplaced(source)]),
);
