import * as grpc from "@grpc/grpc-js";
import { abortError } from "@tildeml/compute";
import type { Address } from "./address";
import { decode, encode, type Message } from "./codec";
import { type Method, responseOf, SERVICE } from "./messages";

/** A call that ended with one of gRPC's statuses. */
export class CallFailure extends Error {
  constructor(
    readonly status: number,
    message: string,
    /** An encoded `google.rpc.Status`. */
    readonly details?: Uint8Array,
    /** Whether the server has been silent for the whole timeout, so that trying again is of no use. */
    readonly timedOut = false,
  ) {
    super(message);
  }
}

/** Silence is counted in ticks, not by the clock, so that a busy event loop is not taken for a dead server. */
const TICKS = { ping: 2, reconnect: 6, giveUp: 10 };

/** The connection to one server. While calls are open it checks that the server still answers. */
export class Channel {
  readonly #address: Address;
  readonly #ca: string | undefined;
  readonly #ping: Uint8Array;
  readonly #openCalls = new Set<(failure: CallFailure) => void>();
  #client: grpc.Client;
  #activeChecks = 0;
  #silentTicks = 0;
  #timer: ReturnType<typeof setInterval> | undefined;

  constructor(
    address: Address,
    ca: string | undefined,
    readonly timeoutMs: number,
  ) {
    this.#address = address;
    this.#ca = ca;
    const session = { session_id: address.sessionId, user_context: { user_id: address.userId } };
    this.#ping = encode("AnalyzePlanRequest", { ...session, spark_version: {} });
    this.#client = this.#connect();
  }

  #connect(): grpc.Client {
    const { authority, tls, loopback } = this.#address;
    const roots = this.#ca === undefined ? null : Buffer.from(this.#ca);
    return new grpc.Client(
      `dns:${authority}`,
      tls ? grpc.credentials.createSsl(roots) : grpc.credentials.createInsecure(),
      {
        "grpc.max_receive_message_length": -1,
        "grpc.initial_reconnect_backoff_ms": 100,
        "grpc.max_reconnect_backoff_ms": 1000,
        "grpc.use_local_subchannel_pool": 1,
        "grpc.service_config_disable_resolution": 1,
        "grpc.enable_channelz": 0,
        "grpc.enable_retries": 0,
        // A proxy named in the environment would take a plain connection to loopback off this machine.
        "grpc.enable_http_proxy": Number(!loopback),
      },
    );
  }

  /** On the wire, a single request or response is a stream of one, so every method can be called this way. */
  #start(method: Method, request: Uint8Array, options: grpc.CallOptions = {}): grpc.ClientReadableStream<Buffer> {
    const { token, headers } = this.#address;
    const metadata = new grpc.Metadata();
    for (const [key, value] of headers) metadata.set(key, value);
    if (token) metadata.set("authorization", `Bearer ${token}`);
    const bytes = Buffer.from(request.buffer, request.byteOffset, request.length);
    const same = (buffer: Buffer): Buffer => buffer;
    return this.#client.makeServerStreamRequest(`/${SERVICE}/${method}`, same, same, bytes, metadata, options);
  }

  /** Runs work that may take several calls, and fails those once the server has been silent for the timeout. */
  async withLivenessCheck<T>(work: () => Promise<T>): Promise<T> {
    if (this.#activeChecks++ === 0) {
      this.#silentTicks = 0;
      this.#timer = setInterval(() => this.#tick(), this.timeoutMs / TICKS.giveUp);
    }
    try {
      return await work();
    } finally {
      if (--this.#activeChecks === 0) clearInterval(this.#timer);
    }
  }

  // gRPC's own keepalive is no use here: Spark disconnects a client that pings more than once in five minutes.
  #tick(): void {
    this.#silentTicks++;
    if (this.#silentTicks === TICKS.reconnect || this.#silentTicks >= TICKS.giveUp) {
      this.close();
      this.#client = this.#connect();
    }
    if (this.#silentTicks < TICKS.ping) return;
    const ping = this.#start("AnalyzePlan", this.#ping, { deadline: Date.now() + this.timeoutMs });
    const cancel = (): void => ping.cancel();
    this.#openCalls.add(cancel);
    ping.on("data", () => {
      this.#silentTicks = 0;
    });
    ping.on("error", () => {}).on("status", () => this.#openCalls.delete(cancel));
  }

  /** Makes one call, and passes each response to `receive`. Whatever `receive` throws ends the call. */
  call(method: Method, request: Message, receive: (response: Message) => void, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw abortError(signal);
      const stream = this.#start(method, encode(`${method}Request`, request));
      const end = (error?: unknown): void => {
        if (!this.#openCalls.delete(end)) return;
        signal?.removeEventListener("abort", abort);
        stream.cancel();
        if (error === undefined) resolve();
        else reject(error);
      };
      const abort = (): void => end(abortError(signal as AbortSignal));
      this.#openCalls.add(end);
      signal?.addEventListener("abort", abort);
      stream.on("data", (bytes: Buffer) => {
        this.#silentTicks = 0;
        try {
          if (this.#openCalls.has(end)) receive(decode(responseOf(method), bytes));
        } catch (error) {
          end(error ?? new Error("A callback threw nothing."));
        }
      });
      stream.on("error", ({ code, details, metadata }: grpc.ServiceError) => {
        const [more] = metadata.get("grpc-status-details-bin");
        end(new CallFailure(code, details, more as Buffer | undefined, this.#silentTicks >= TICKS.giveUp));
      });
      stream.on("end", () => end());
    });
  }

  /** Fails the open calls and disconnects. */
  close(): void {
    const timedOut = this.#silentTicks >= TICKS.giveUp;
    for (const end of this.#openCalls) end(new CallFailure(grpc.status.UNAVAILABLE, "no answer", undefined, timedOut));
    this.#client.close();
  }
}
