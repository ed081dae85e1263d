import { readCases } from "../parity/cases";
import { compare } from "../parity/compare";

export const recordedCase = (suite: string, name: string) => readCases(suite).find((one) => one.name === name);

/** Runs one of the cases in test/parity/cases, and compares the result with Spark's. */
export const expectAsInSpark = (suite: string, name: string): Promise<void> =>
  compare(suite, recordedCase(suite, name));
