// What the grammar of queries builds on.
export { spellOutRows } from "../expression/rows";
export { knownMistake, plainFault, type Stop, sqlError, withPlace } from "./faults";
export type { Choice } from "./grammar/base";
export { OperatorGrammar } from "./grammar/operators";
export type { WindowDefinition } from "./grammar/windows";
export type { Dialect } from "./lex";
export { isName, Numeral, nameOf, Open, Sign, Text, type Token, Word, wordSet } from "./tokens";
