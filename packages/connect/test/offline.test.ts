// What needs no Spark. The rest is in test/spark/connect.
import { once } from "node:events";
import { createServer } from "node:net";
import { inspect } from "node:util";
import { connect, RemoteFrame } from "@tildeml/connect";
import * as ml from "@tildeml/tildeml";
import { leafOf } from "@tildeml/trees";
import fc from "fast-check";
import { expectClose } from "../../../test/parity/compare";
import { randomTable, seeded } from "../../../test/random";
import { expectRefusal, expectRejection } from "../../../test/refusal";
import { lazy } from "../src/lazy";
import { pointsInLeaves } from "../src/ml/leaves";
import { readMatrix } from "../src/ml/operators";
import { parseOutline, withSums } from "../src/ml/outline";
import { emptyTable, sourcePlan } from "../src/plan/plan";
import { parseAddress } from "../src/wire/address";
import { decode, encode } from "../src/wire/codec";
import { sparkError } from "../src/wire/failures";

describe("connection strings", () => {
  test("are read as Spark's clients read them", () => {
    expect(parseAddress("sc://host", {})).toMatchObject({ authority: "host:15002", tls: false, token: undefined });
    const id = "550e8400-e29b-41d4-a716-446655440000";
    expect(
      parseAddress(`sc://[::1]:443/;use_ssl=TRUE;token=a%3Bb==;user_id=me;session_id=${id};X-Own=1`),
    ).toMatchObject({
      ...{ authority: "[::1]:443", tls: true, token: "a;b==", userId: "me", sessionId: id, shared: true },
      headers: new Map([["x-own", "1"]]),
    });
  });

  test.each([
    ["localhost", false],
    ["127.8.9.1", false],
    ["[::1]", false],
    ["127.0.0.1.example", true],
    ["localhost.example", true],
    ["192.0.2.1", true],
    ["0.0.0.0", true],
  ])("a token for %s turns TLS on: %s", (host, tls) => {
    expect(parseAddress(`sc://${host}/;token=t`, {}).tls).toBe(tls);
    expect(parseAddress(`sc://${host}/;Authorization=t`, {}).tls).toBe(tls);
    expect(parseAddress(`sc://${host}`, { SPARK_CONNECT_AUTHENTICATE_TOKEN: "t" })).toMatchObject({ tls, token: "t" });
  });

  test.each([
    ["sc://host.example/;token=SECRET;use_ssl=false", "never travels unencrypted"],
    ["sc://host;token=SECRET", "such as"],
    ["http://host/;token=SECRET", "such as"],
    ["sc://me:SECRET@host", "such as"],
    ["sc://host:99999/;token=SECRET", "such as"],
    ["sc://host/path;token=SECRET", "such as"],
    ["sc://host/;token=a;SECRET", "parameter 2"],
    ["sc://host/;token=SECRET%", "%25"],
    ["sc://host/;token=SECRET%0A", "line break"],
    ["sc://host/;use_ssl=SECRET", "true or false"],
    ["sc://host/;session_id=SECRET", "UUID"],
  ])("%s is refused without being repeated", (url, fault) => {
    expectRefusal(() => parseAddress(url, {}), "INVALID_OPTION", new RegExp(`^(?!.*SECRET).*${fault}`, "s"));
  });
});

describe("a server that is not there", () => {
  async function listening(serve) {
    const server = createServer(serve);
    await once(server.listen(0, "127.0.0.1"), "listening");
    return [server, `127.0.0.1:${server.address().port}`];
  }

  test("a closed port is named in the error, and the token is not", async () => {
    const [server, authority] = await listening();
    await once(server.close(), "close");
    const error = await connect(`sc://${authority}/;token=SECRET`).catch((thrown) => thrown);
    expect(error).toMatchObject({ code: "CONNECTION_FAILED", message: expect.stringContaining(authority) });
    expect(inspect(error, { depth: 9 })).not.toContain("SECRET");
  });

  test("one that never answers is given up on, or stopped by a signal", async () => {
    const sockets = [];
    const [server, authority] = await listening((socket) => sockets.push(socket.on("error", () => {})));
    await expectRejection(connect(`sc://${authority}`, { timeout: 1000 }), "CONNECTION_FAILED", "no answer");
    await expectRejection(connect(`sc://${authority}`, { signal: AbortSignal.timeout(50) }), "ABORTED", "signal");
    await expectRejection(connect(`sc://${authority}`, { ca: "ca.pem" }), "INVALID_OPTION", "PEM text");
    server.close();
    for (const socket of sockets) socket.destroy();
  });
});

describe("the wire", () => {
  test("numbers are encoded as the Protocol Buffers guide shows", () => {
    expect([...encode("Limit", { limit: 150 })]).toEqual([0x10, 0x96, 0x01]);
    expect([...encode("Literal", { long: -2n })]).toEqual([0x38, 0xfe, ...new Array(8).fill(0xff), 0x01]);
    expect(decode("Ints", Uint8Array.of(0x0a, 0x03, 0x03, 0x8e, 0x02, 0x10, 0x01))).toEqual({ values: [3, 270] });
  });

  test("any literal comes back as it went", () => {
    const literal = fc.oneof(
      ...[fc.record({ double: fc.double() }), fc.record({ string: fc.string({ unit: "grapheme" }) })],
      ...[fc.record({ integer: fc.integer() }), fc.record({ long: fc.maxSafeInteger() })],
    );
    fc.assert(
      fc.property(fc.array(literal), (elements) => {
        expect(decode("ArrayLiteral", encode("ArrayLiteral", { elements }))).toEqual({ elements });
      }),
    );
  });

  test("a plan that is too deep for the server is refused", () => {
    const deep = Array.from({ length: 600 }).reduce((input) => ({ limit: { input } }), {});
    expectRefusal(() => encode("Relation", deep), "LIMIT_EXCEEDED", "500 deep");
  });

  test("a sparse matrix is read by columns", () => {
    const [ints, doubles] = ["ints", "doubles"].map((kind) => (...values) => ({
      specialized_array: { [kind]: { values } },
    }));
    const elements = [{ byte: 0 }, { integer: 2 }, { integer: 3 }, ints(0, 1, 1, 2), ints(1, 0), doubles(5, 7), {}];
    expect(readMatrix({ struct: { elements } })).toEqual([
      [0, 0, 7],
      [5, 0, 0],
    ]);
  });

  test("the innermost of Spark's causes comes first, without its stack", () => {
    const error = sparkError(["[FAILED_EXECUTE_UDF] A function failed.\n\tat a.b(C.scala:1)", "Unseen label: z."]);
    expect(error.message).toBe("Unseen label: z.\n  Spark also says: [FAILED_EXECUTE_UDF] A function failed.");
    expect(error.code).toBe("SPARK_ERROR");
  });
});

test("pandas' index in a Parquet file is row names on a server too", async () => {
  const fields = ["x", "__index_level_0__"].map((name) => ({ name, data_type: { long: {} } }));
  const client = { ask: async () => ({ schema: { schema: { struct: { fields } } } }) };
  const table = emptyTable(await sourcePlan({ client }, {}, true));
  expect(table.names.filter((name) => table.isRowNames(name))).toEqual(["__index_level_0__"]);
});

describe("a remote frame", () => {
  const untouched = jest.fn();
  const frame = new RemoteFrame({}, untouched);
  const model = ml.decisionTree(ml.datasets.iris(), "Species ~ .");

  test.each([
    [() => ml.randomForest(frame, "y ~ x"), "randomForestAsync"],
    [() => ml.decisionTree(frame, "y ~ x"), "decisionTreeAsync"],
    [() => ml.logit(frame, "y ~ x"), "logitAsync"],
    [() => ml.predict(model, frame), "predictAsync"],
    [() => model.transform(frame), "predictAsync"],
    [() => ml.rFormula("y ~ x").fit(frame), "fitAsync"],
    [() => ml.evaluate(model, frame), "toLocal"],
    [() => frame.union(new RemoteFrame({}, untouched)), "different sessions"],
  ])("is refused by %s", (call, advice) => expectRefusal(call, "INVALID_DATA", advice));

  test("refuses a function, and says why", () => {
    expectRefusal(() => frame.filter((row) => row.x), "INVALID_OPTION", "runs no JavaScript");
    expectRefusal(() => frame.withColumn("y", () => 1), "INVALID_OPTION", "runs no JavaScript");
  });

  test("does nothing until it is asked", async () => {
    expect(
      inspect(
        frame
          .filter("x > 0")
          .groupBy("g")
          .count()
          .join({ g: [1] }, "g"),
      ),
    ).toContain("RemoteFrame");
    await expectRejection(frame.count({ signal: AbortSignal.abort() }), "ABORTED", "signal");
    expect(untouched).not.toHaveBeenCalled();
  });

  test("is planned once, and one call's abort does not fail another", async () => {
    const make = jest.fn(async ({ signal }) => {
      if (signal) throw new ml.TildemlError("ABORTED", "stopped");
      return "plan";
    });
    const plan = lazy(make);
    const results = await Promise.allSettled([plan({ signal: new AbortController().signal }), plan({}), plan({})]);
    expect(results.map(({ value }) => value)).toEqual([undefined, "plan", "plan"]);
    expect([await plan({}), make.mock.calls.length]).toEqual(["plan", 2]);
  });
});

test.each([
  ["four", "gini"],
  ["two", "entropy"],
  ["y", "variance"],
])("a forest of %s by %s is rebuilt from its print and its leaves", (response, impurity) => {
  const model = ml.randomForest(randomTable(seeded(1), 200), `${response} ~ x + k + many`, { impurity, numTrees: 5 });
  const { forest } = model.data;
  const outline = parseOutline(model.toDebugString(), forest.classes, model.features.arities, 5);
  const width = forest.classes || 3;
  for (let tree = 0; tree < 5; tree++) {
    const { leaves, points } = pointsInLeaves(outline, tree);
    const dense = ml.createDataFrame({ points }).column("points");
    expect(dense.map((point) => leafOf(forest, tree, point))).toEqual(leaves);
    for (const leaf of leaves) outline.stats.set(forest.stats.subarray(leaf * width, (leaf + 1) * width), leaf * width);
  }
  const rebuilt = withSums(outline, impurity);
  for (const name of ["feature", "right", "categories", "stats", "impurity", "gain", "prediction"]) {
    expectClose([...rebuilt[name]], [...forest[name]]);
  }
});
