import { runSync, withWorkspace } from "@tildeml/compute";
import { JUMPS_BASE64 } from "../generated/jumps";
import { KERNELS } from "../generated/kernels";
import { reserveScratch, setSeed } from "../src/workspace";

const TASKS = 4;

function stream(kernel, tasks, seed, rate) {
  return runSync(
    withWorkspace(KERNELS, { what: "", advice: "", bytes: 0, threads: 2 }, function* (space) {
      const stopBytes = (TASKS * 4 * space.call("laneDoubles")) / 8;
      const stops = space.array(Uint8Array, stopBytes + 128);
      space.set({ stops, stopBytes, rate, jumps: space.copyOf(Uint8Array, Buffer.from(JUMPS_BASE64, "base64")) });
      setSeed(space, seed);
      reserveScratch(space, space.call("wellScratchSize"));
      yield* space.run(kernel, tasks);
      return Buffer.from(stops.subarray(0, stopBytes));
    }),
  );
}

// The parity cases hold the serial stream to Spark's.
test.each([
  [1n, 1],
  [-(2n ** 62n), 0.3],
])("the stream drawn in lanes is the serial one, for seed %p and rate %p", (seed, rate) => {
  expect(stream("drawPoissonLanes", TASKS, seed, rate).equals(stream("drawPoissonSerial", 1, seed, rate))).toBe(true);
});
