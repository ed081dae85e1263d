import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createServer, connect as dial } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { createServer as createTlsServer } from "node:tls";
import { sparkPython } from "../pyspark.mjs";

export const TOKEN = "open sesame/7";
export const urlOf = (port, token = TOKEN, host = "127.0.0.1") =>
  `sc://${host}:${port}/;token=${encodeURIComponent(token)}`;

export function sparkHome() {
  const script = "import importlib.util as u; print(u.find_spec('pyspark').submodule_search_locations[0])";
  return execFileSync(sparkPython(), ["-c", script], { encoding: "utf8" }).trim();
}

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server.address().port;
}

export async function freePort() {
  const server = createServer();
  const port = await listen(server);
  await once(server.close(), "close");
  return port;
}

/** Starts a Spark Connect server for the tests of one file, in a folder of its own, and stops it after them. */
export function useServer(master, settings = {}) {
  const server = {
    port: 0,
    url: "",
    folder: "",
    log: () => readFileSync(join(server.folder, "log"), "utf8"),
  };
  let child: ChildProcess;
  // The executors of a local-cluster are in the server's process group.
  server.signal = (name) => process.kill(-child.pid, name);
  beforeAll(async () => {
    const folder = mkdtempSync(join(tmpdir(), "tildeml-server-"));
    const [home, port] = [sparkHome(), await freePort()];
    Object.assign(server, { port, folder, url: urlOf(port) });
    // A local-cluster writes into its home.
    cpSync(join(home, "bin"), join(folder, "bin"), { recursive: true });
    symlinkSync(join(home, "jars"), join(folder, "jars"));
    const all = {
      ...{ "connect.grpc.binding.address": "127.0.0.1", "connect.grpc.binding.port": port, "ui.enabled": false },
      ...{ "driver.bindAddress": "127.0.0.1", "driver.host": "127.0.0.1", "local.dir": folder },
      ...{ "sql.shuffle.partitions": 2, "connect.progress.reportInterval": "200ms", ...settings },
    };
    const args = [
      ...["--master", master, "--class", "org.apache.spark.sql.connect.service.SparkConnectServer"],
      ...Object.entries(all).flatMap(([name, value]) => ["--conf", `spark.${name}=${value}`]),
    ];
    const own = { SPARK_HOME: folder, SPARK_LOCAL_IP: "127.0.0.1", SPARK_CONNECT_AUTHENTICATE_TOKEN: TOKEN };
    const log = openSync(join(folder, "log"), "w");
    child = spawn(join(folder, "bin", "spark-submit"), [...args, "spark-internal"], {
      ...{ cwd: folder, detached: true, stdio: ["ignore", log, log] },
      env: { ...process.env, ...own, SPARK_SCALA_VERSION: "2.13", SPARK_LOCAL_HOSTNAME: "localhost" },
    });
    // In a group of its own, it would outlive a Ctrl-C. This shell ends it when the tests' end of the pipe closes.
    const script = 'read _; kill -KILL "-$0"';
    server.keeper = spawn("sh", ["-c", script, String(child.pid)], {
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    });
    while (!server.log().includes("Spark Connect server started")) {
      if (child.exitCode !== null) throw new Error(`Spark stopped. It needs Java 17.\n${server.log().slice(-4000)}`);
      await sleep(250);
    }
  }, 900_000);
  afterAll(async () => {
    if (server.keeper) await once(server.keeper.stdin.end() && server.keeper, "exit");
    rmSync(server.folder, { recursive: true, force: true, maxRetries: 5 });
  });
  return server;
}

/** A proxy on 127.0.0.1 before the server. `watch` sees the size of each piece on its way to the client. */
export async function startProxy(target, { tls, watch = () => {} } = {}) {
  const sockets = new Set();
  const proxy = { port: 0, sent: 0, received: 0, cuts: 0 };
  const serve = (client) => {
    const upstream = dial(target, "127.0.0.1");
    for (const [socket, other] of [
      [client, upstream],
      [upstream, client],
    ]) {
      sockets.add(socket.setNoDelay());
      socket.on("error", () => {}).on("close", () => sockets.delete(socket) && other.destroy());
      socket.pipe(other);
    }
    client.on("data", ({ length }) => {
      proxy.sent += length;
    });
    upstream.on("data", ({ length }) => {
      proxy.received += length;
      watch(length);
    });
  };
  const server = tls ? createTlsServer({ ...tls, ALPNProtocols: ["h2"] }, serve) : createServer(serve);
  proxy.port = await listen(server);
  proxy.cut = () => {
    proxy.cuts++;
    for (const socket of sockets) socket.destroy();
  };
  proxy.close = () => {
    server.close();
    proxy.cut();
  };
  return proxy;
}
