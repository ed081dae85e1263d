import { createRequire } from "node:module";

// The plugins are installed beside Rollup, not in this project.
const load = createRequire(process.argv[1]);

export default { plugins: [load("@rollup/plugin-node-resolve").nodeResolve(), load("@rollup/plugin-commonjs")()] };
