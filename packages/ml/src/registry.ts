// Finds the families and stage types among what the two lists export. Only loading needs them all.

import { quote } from "@tildeml/core";
import type { Family } from "./contract/family";
import { type StageDefinition, stageTypesOf } from "./contract/stage-definition";
import type { StageType } from "./contract/stage-type";
import * as families from "./families/list";
import { damaged } from "./json/values";
import * as stages from "./stages/list";

const DEFINITIONS = [...Object.values(families), ...Object.values(stages)].filter((exported) => "role" in exported) as (
  | Family
  | StageDefinition
  | StageType
)[];

export const FAMILIES: readonly Family[] = DEFINITIONS.filter((one) => one.role === "family");
export const STAGE_TYPES: readonly StageType[] = DEFINITIONS.filter((one) => one.role !== "family").flatMap(
  (one): StageType[] => (one.role === "definition" ? stageTypesOf(one) : [one]),
);

export function familyNamed(name: string): Family {
  const family = FAMILIES.find((one) => one.name === name);
  if (!family) throw damaged(`tildeml has no model ${quote(name)}`);
  return family;
}

export function stageTypeOf(kind: string): StageType {
  const type = STAGE_TYPES.find(({ format }) => format.kind === kind);
  if (!type) throw damaged(`tildeml has no stage ${quote(kind)}`);
  return type;
}
