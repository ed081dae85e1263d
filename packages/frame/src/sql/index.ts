// What the grammar of queries builds on.
export { spellOutRows } from "../expression/rows";
export { knownMistake, plainFault, type Stop, sqlError } from "./faults";
export type { Choice } from "./grammar/base";
export { OperatorGrammar } from "./grammar/operators";
export type { WindowDefinition } from "./grammar/windows";
export type { Dialect } from "./lex";
export { bareCall } from "./parse";
export { AFTER_OPERAND, Close, isName, Name, Numeral, nameOf, Open, Text, type Token, Word, wordSet } from "./tokens";
