// All that one server with two cores can show. The groups share it, since it is slow to start.
import { connect } from "@tildeml/connect";
import { expectPageToRun } from "../../docs/pages";
import { arrayTests } from "./arrays";
import { decimalTests } from "./decimals";
import { failureTests } from "./failures";
import { frameTests } from "./frames";
import { modelTests } from "./models";
import { regressionTests } from "./regressions";
import { useServer } from "./server";

jest.setTimeout(240_000);

// Most of its work is small queries, on which the JVM's slow compiler only costs time.
const server = useServer("local[2]", { "driver.extraJavaOptions": "-XX:TieredStopAtLevel=1" });
const context = { server, session: undefined };

describe("on one server", () => {
  beforeAll(async () => {
    context.session = await connect(server.url, { timeout: 120_000 });
  });
  afterAll(() => context.session?.close());

  describe("frames", () => frameTests(context));
  describe("arrays", () => arrayTests(context));
  describe("decimals", () => decimalTests(context));
  describe("models", () => modelTests(context));
  describe("regressions", () => regressionTests(context));
  test("the code in docs/clusters.md runs, and prints what the page shows", () =>
    expectPageToRun("docs/clusters.md", (program) =>
      program.replace("sc://localhost:15002", server.url).replaceAll("/shared", server.folder),
    ));
  describe("failures", () => failureTests(context));
});
