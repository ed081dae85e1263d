import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { columnsOf } from "../parity/cases";
import { sparkPython } from "./pyspark.mjs";

let oracle: ReturnType<typeof startOracle>;

/**
 * Starts a Spark for the tests of one file, and returns the function that asks it for a case's answer. Later calls from
 * that file, or from files that it loads, share the same Spark.
 */
export function useOracle({ javaOptions = "" } = {}) {
  oracle ??= startOracle(javaOptions);
  return oracle;
}

function startOracle(javaOptions) {
  let child: ChildProcess;
  let answers: AsyncIterator<string>;
  let log = "";
  beforeAll(() => {
    const python = sparkPython();
    const env = { ...process.env, PYSPARK_PYTHON: python, ...(javaOptions && { SPARK_SUBMIT_OPTS: javaOptions }) };
    child = spawn(python, [join(__dirname, "oracle.py")], { env });
    child.stderr.on("data", (text) => {
      log = (log + text).slice(-4000);
    });
    answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  }, 900_000);
  afterAll(async () => {
    child.stdin.end();
    // The JVM shares these pipes and outlives Python for a moment, so "close" waits for both.
    if (child.exitCode === null) await once(child, "close");
  });
  return async (suite, c) => {
    const withColumns = { ...c, data: c.data && columnsOf(c.data), newData: c.newData && columnsOf(c.newData) };
    child.stdin.write(`${JSON.stringify({ suite, case: withColumns })}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error(`Spark stopped. It needs Java 17.\n${log}`);
    return JSON.parse(value);
  };
}

/** The case with Spark's live answer, or marked as one that Spark refuses. */
export async function answered(ask, suite, c) {
  const answer = await ask(suite, c);
  return answer.refusal ? { ...c, name: `${c.name}: ${answer.refusal}`, refused: [] } : { ...c, expect: answer };
}
