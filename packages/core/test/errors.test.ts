import { TildemlError, withCallerStack } from "../src";

const nested = (depth: number): TildemlError =>
  depth === 0 ? new TildemlError("INVALID_DATA", "deep") : nested(depth - 1);

test("a stack reaches the caller from any depth, without repeats, and leaves the global limit alone", () => {
  const limit = Error.stackTraceLimit;
  const usersOwnLine = (): TildemlError => nested(1000);
  const { stack = "" } = usersOwnLine();
  expect(stack).toMatch(/^TildemlError: deep\n.*usersOwnLine/s);
  expect(stack.split("\n").length).toBeLessThan(50);
  expect(Error.stackTraceLimit).toBe(limit);
});

test("an error that is made in a later callback gets the stack of the call", async () => {
  const later = (): Promise<never> => new Promise((_, reject) => setImmediate(() => reject(nested(0))));
  const usersOwnLine = (): Promise<never> => withCallerStack(later);
  await expect(usersOwnLine()).rejects.toMatchObject({ stack: expect.stringContaining("usersOwnLine") });
});
