import { SELECTION } from "./selection.mjs";

/** Fails the run if an entry of the selection ran no test. Jest alone would pass, even with every test skipped. */
export default class SelectionReporter {
  #error;

  onRunComplete(_contexts, { testResults }) {
    const names = testResults
      .flatMap((file) => file.testResults)
      .filter(({ status }) => status === "passed" || status === "failed")
      .map(({ fullName }) => fullName);
    const unmatched = SELECTION.filter((start) => !names.some((name) => name.startsWith(start)));
    if (unmatched.length === 0) return;
    this.#error = new Error(
      `No test ran for these entries of test/spark/quick/selection.mjs:\n${unmatched.join("\n")}`,
    );
    console.error(this.#error.message);
  }

  getLastError() {
    return this.#error;
  }
}
