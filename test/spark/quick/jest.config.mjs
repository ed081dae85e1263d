import config from "../../../jest.config.mjs";
import { SELECTION } from "./selection.mjs";

const escapeRegExp = (text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export default {
  ...config.projects.find(({ displayName }) => displayName === "spark"),
  rootDir: "../../..",
  testMatch: ["<rootDir>/test/spark/quick/one-spark.ts", "<rootDir>/test/spark/connect/{local,messages}.test.ts"],
  testNamePattern: `^(${SELECTION.map(escapeRegExp).join("|")})`,
  testTimeout: config.testTimeout,
  // Spark and the Connect server run side by side.
  maxWorkers: 2,
  globalSetup: "<rootDir>/test/spark/quick/setup.mjs",
  reporters: ["default", "<rootDir>/test/spark/quick/reporter.mjs"],
};
