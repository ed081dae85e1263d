import { open } from "node:fs/promises";
import type { AsyncBuffer } from "hyparquet";
import { fileAccess } from "../files";

/** Opens the file for `use` in the form that hyparquet takes, which reads only the ranges asked for, then closes it. */
export async function withFile<T>(path: string, use: (file: AsyncBuffer) => Promise<T>): Promise<T> {
  const handle = await open(path).catch((cause) => Promise.reject(fileAccess("read", path, cause)));
  try {
    const { size } = await handle.stat();
    const slice = async (start: number, end = size): Promise<ArrayBuffer> => {
      if (!(start >= 0 && start <= end && end <= size)) throw new Error("it is cut short");
      const bytes = new Uint8Array(end - start);
      await handle.read(bytes, 0, bytes.length, start);
      return bytes.buffer;
    };
    return await use({ byteLength: size, slice });
  } finally {
    await handle.close();
  }
}
