// What a remote frame settles before it asks a server.
import { RemoteFrame } from "@tildeml/connect";
import { expectRefusal, expectRejection } from "../../../test/refusal";

const remote = () => new RemoteFrame(undefined, () => Promise.reject(new Error("No plan is needed.")));

test("what only a local frame does is refused by name", () => {
  expectRefusal(() => remote().randomSplit([1, 1], 1, { stratify: "y" }), "INVALID_OPTION", /stratify.*toLocal/);
  expectRefusal(() => remote().gapply("y", () => null), "INVALID_OPTION", /gapply.*toLocal/);
  expectRefusal(
    () =>
      remote()
        .groupBy("y")
        .gapply(() => null),
    "INVALID_OPTION",
    /gapply.*toLocal/,
  );
  expectRefusal(() => remote().dapply(() => null), "INVALID_OPTION", /dapply.*toLocal/);
  expectRefusal(() => remote().where(() => true), "INVALID_OPTION", "cannot take a function");
  expectRefusal(() => remote().profile(), "INVALID_OPTION", /profile.*toLocal/);
  expectRefusal(() => remote().filter("x > 1", () => true), "INVALID_OPTION", "cannot take a function");
});

test("extra arguments are refused", async () => {
  expectRefusal(() => remote().repartition(2, "key"), "INVALID_OPTION", 'cannot use "key"');
  await expectRejection(remote().show(1, false, true), "INVALID_OPTION", "show takes at most 2");
  await expectRejection(remote().write.csv("out", {}, "overwrite"), "INVALID_OPTION", 'cannot use "overwrite"');
});

test("two remote frames are not equal", () => expect(remote()).not.toEqual(remote()));
