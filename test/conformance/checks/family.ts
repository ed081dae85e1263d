import { callOptions, type Family, namesWhere } from "@tildeml/ml";
import type { FamilyFixture } from "../fixture";
import { expectNonsenseRefused, untriedOptions } from "./common";
import { describeExplaining } from "./explaining";
import { describeFitting } from "./fitting";
import { describeMeasuring } from "./measuring";
import { describePredicting } from "./predicting";
import { describeSaving, testOptionsSurvive } from "./saving";
import { Subject } from "./subject";

export function describeFamily(family: Family, fixture: FamilyFixture): void {
  const subjects = fixture.cases.map((given) => new Subject(family, fixture, given));
  const optionSubjects = (fixture.optionCases ?? []).map((given) => new Subject(family, fixture, given));

  test("gives a known answer", async () => {
    expect.hasAssertions();
    await fixture.expectKnownAnswer();
  });

  test("every task has one Spark class, and a case in the fixture", () => {
    const sparkTasks = family.spark.classes.map(({ task }) => task);
    expect(sparkTasks.toSorted()).toEqual([...new Set(subjects.map(({ task }) => task))].sort());
    for (const { model, task } of subjects) expect(model.scorer.task).toBe(task);
  });

  test("the fixture tries every option", () => {
    const sets = [...subjects, ...optionSubjects].map(({ options }) => options);
    expect(untriedOptions({ ...family.options, ...family.formulaOptions }, sets)).toEqual([]);
  });

  test("every option refuses nonsense by its name", () => {
    const [subject] = subjects;
    expectNonsenseRefused(callOptions(family, true), (options) => subject.fit(options));
    const table = callOptions(family, false);
    for (const name of namesWhere(table, ({ fixedByEstimator }) => fixedByEstimator)) delete table[name];
    expectNonsenseRefused(table, (options) => subject.estimator(options));
  });

  for (const subject of optionSubjects)
    describe(`with ${Object.keys(subject.options).join(", ")}`, () => testOptionsSurvive(subject));

  for (const subject of subjects) {
    describe(`${subject.task} of ${subject.formula}`, () => {
      describeFitting(subject);
      describePredicting(subject);
      describeSaving(subject);
      describeMeasuring(subject);
      describeExplaining(subject);
    });
  }
}
