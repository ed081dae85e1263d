// Hides package.json's `prepare` script while `npm pack` runs ("hide"), and brings it back afterwards ("restore").
//
// A checkout needs the script: it is the only one that builds for `npm link` and for an install from a folder. The
// tarball must not have it, or npm asks everyone who installs the tarball to approve a script that never runs.
import { readFileSync, writeFileSync } from "node:fs";

const VISIBLE = '"prepare":';
const HIDDEN = '"prepare-hidden-while-packing":';

const text = readFileSync("package.json", "utf8");
const hides = process.argv[2] === "hide";
writeFileSync("package.json", hides ? text.replace(VISIBLE, HIDDEN) : text.replace(HIDDEN, VISIBLE));
