// Loads the test files that ask Spark for answers as if they were one file, so that Spark starts only once.
import { useOracle } from "../oracle";

// The first test also waits for Spark to start.
jest.setTimeout(300_000);
// In a short run, the JVM's optimising compiler costs more time than it saves.
useOracle({ javaOptions: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC" });

describe.each(["formula", "frame", "sql", "trees", "logit", "doors", "saving", "parquet"])("%s:", (name) => {
  require(`../${name}.test`);
});
