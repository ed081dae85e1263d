import { sparkPython } from "../pyspark.mjs";

/** Installs pyspark before the test files start, since two of them would otherwise install it at the same time. */
export default function installPyspark() {
  sparkPython();
}
