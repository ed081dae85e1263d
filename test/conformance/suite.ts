import type { Family, StageType } from "@tildeml/ml";
import { describeFamily } from "./checks/family";
import { describeStage } from "./checks/stage";
import { loadFixture } from "./fixture";

function describeWithFixture(folder: string, name: string, describeChecks: (fixture) => void): void {
  describe(name, () => {
    let fixture: unknown;
    try {
      fixture = loadFixture(folder, name);
    } catch (error) {
      // As a test of its own, so that the other families and stages still run.
      test("has a fixture", () => Promise.reject(error));
      return;
    }
    describeChecks(fixture);
  });
}

/** Holds each family and stage to the same checks, with the fixture of its name in `folder`. */
export function describeConformance(
  folder: string,
  families: readonly Family[],
  stageTypes: readonly StageType[],
): void {
  for (const family of families) describeWithFixture(folder, family.name, (fixture) => describeFamily(family, fixture));
  for (const type of stageTypes)
    describeWithFixture(folder, type.format.kind, (fixture) => describeStage(type, fixture));
}
