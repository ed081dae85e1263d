import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { Progress } from "@tildeml/compute";
import { TildemlError } from "@tildeml/core";
import { abortOnceStarted } from "./abort";
import { type Address, redact } from "./address";
import { CallFailure, Channel } from "./channel";
import type { Message } from "./codec";
import { causeChain, errorId, isDropped, sparkError, transportError } from "./failures";
import type { Method } from "./messages";

export interface Settings {
  readonly timeout: number;
  readonly maxRows: number;
  readonly scratchPath?: string;
  readonly ca?: string;
}

/** One call of a user's: the session that it runs in, its abort signal, and its progress callback. */
export interface Run {
  readonly client: Client;
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
  readonly stage?: string;
}

/** The time limit of an optional call, such as one that cleans up. */
const BEST_EFFORT_TIMEOUT_MS = 5000;

const sum = (stages: Message[], key: string): number => stages.reduce((all, stage) => all + (stage[key] ?? 0), 0);

/** One session on a server: its calls, their retries and their errors. */
export class Client {
  readonly #address: Address;
  readonly #channel: Channel;
  readonly #running = new Set<string>();
  #serverSession: string | undefined;
  #closing: Promise<void> | undefined;
  version = "";

  constructor(
    address: Address,
    readonly settings: Settings,
  ) {
    this.#address = address;
    this.#channel = new Channel(address, settings.ca, settings.timeout);
  }

  async open(config: Readonly<Record<string, string>>, signal?: AbortSignal): Promise<void> {
    const answer = await this.ask("AnalyzePlan", { spark_version: {} }, signal);
    this.version = answer.spark_version.version;
    this.#serverSession = answer.server_side_session_id ?? "";
    const pairs = Object.entries(config).map(([key, value]) => ({ key, value }));
    await this.ask("Config", { operation: { set: { pairs } } }, signal);
  }

  #call(method: Method, request: Message, receive: (response: Message) => void, signal?: AbortSignal): Promise<void> {
    const { sessionId, userId, userAgent } = this.#address;
    const session = { session_id: sessionId, user_context: { user_id: userId }, client_type: userAgent };
    // With this, a restarted server refuses the call, rather than quietly starting an empty session.
    const observed = { client_observed_server_side_session_id: this.#serverSession || undefined };
    return this.#channel.call(method, { ...session, ...observed, ...request }, receive, signal);
  }

  /** A call whose failure changes nothing for the user. */
  async #bestEffortCall(method: Method, request: Message): Promise<Message | undefined> {
    let answer: Message | undefined;
    const keep = (response: Message): void => {
      answer = response;
    };
    await this.#call(method, request, keep, AbortSignal.timeout(BEST_EFFORT_TIMEOUT_MS)).catch(() => {});
    return answer;
  }

  #checkOpen(): void {
    if (this.#closing) throw new TildemlError("SESSION_CLOSED", "The session is closed. Connect again.");
  }

  /** Repeats `attempt` while only the connection fails. It calls `resetBackoff` after each response. */
  async #withRetries(attempt: (resetBackoff: () => void) => Promise<void>): Promise<void> {
    let waited = 0;
    const resetBackoff = (): void => {
      waited = 0;
    };
    for (;;) {
      this.#checkOpen();
      try {
        return await attempt(resetBackoff);
      } catch (error) {
        if (!(error instanceof CallFailure)) throw error;
        this.#checkOpen();
        const shouldGiveUp = error.timedOut || waited >= this.settings.timeout || this.#serverSession === undefined;
        if (shouldGiveUp || !isDropped(error)) throw await this.#toUserError(error);
        const pause = Math.min(20 + waited, 250);
        waited += pause;
        await sleep(pause);
      }
    }
  }

  async #toUserError(failure: CallFailure): Promise<TildemlError> {
    const { authority, tls } = this.#address;
    const advice =
      this.#serverSession === undefined
        ? `Check that the server is running and that it ${tls ? "speaks" : "does not need"} TLS.`
        : `It has not answered for ${this.settings.timeout / 1000} s, which is the timeout.`;
    let error = transportError(failure, authority, advice);
    if (!error) {
      const id = errorId(failure);
      const details = id && (await this.#bestEffortCall("FetchErrorDetails", { error_id: id }));
      const chain = details ? causeChain(details) : [];
      error = sparkError(chain.length > 0 ? chain : [failure.message]);
    }
    return new TildemlError(error.code, redact(error.message, this.#address));
  }

  /** A call with one answer, which is safe to repeat. */
  async ask(method: Method, request: Message, signal?: AbortSignal): Promise<Message> {
    let answer: Message = {};
    const keep = (response: Message): void => {
      answer = response;
    };
    await this.#channel.withLivenessCheck(() => this.#withRetries(() => this.#call(method, request, keep, signal)));
    return answer;
  }

  /** Runs a plan once. `receive` sees each response exactly once, however often the stream drops. */
  execute(plan: Message, run: Omit<Run, "client">, receive: (response: Message) => void): Promise<void> {
    const { signal, stage } = run;
    // A command may change something, so its abort cannot wait.
    if (!signal || plan.command) return this.#execute(plan, run, receive);
    const onProgress = (progress: Progress): unknown => signal.aborted || run.onProgress?.(progress);
    return abortOnceStarted(signal, (stop, started) =>
      this.#execute(plan, { signal: stop, stage, onProgress }, (response) => {
        if (response.arrow_batch || response.execution_progress?.stages.length > 0) started();
        if (!signal.aborted) receive(response);
      }),
    );
  }

  async #execute(plan: Message, run: Omit<Run, "client">, receive: (response: Message) => void): Promise<void> {
    const { signal, onProgress, stage = "running" } = run;
    const operation = { operation_id: randomUUID() };
    const request = { ...operation, plan, request_options: [{ reattach_options: { reattachable: true } }] };
    let sent = false;
    let complete = false;
    let tasks = 1;
    let lastResponseId: string | undefined;
    const attempt = async (resetBackoff: () => void): Promise<void> => {
      const handleResponse = (response: Message): void => {
        resetBackoff();
        lastResponseId = response.response_id;
        complete ||= response.result_complete !== undefined;
        const stages = response.execution_progress?.stages ?? [];
        tasks = sum(stages, "num_tasks") || tasks;
        if (stages.length > 0) onProgress?.({ stage, done: sum(stages, "num_completed_tasks"), total: tasks });
        receive(response);
      };
      // The server also ends a stream by itself every few minutes.
      while (!complete) {
        const resuming = sent;
        sent ||= !signal?.aborted;
        try {
          if (resuming)
            await this.#call(
              "ReattachExecute",
              { ...operation, last_response_id: lastResponseId },
              handleResponse,
              signal,
            );
          else await this.#call("ExecutePlan", request, handleResponse, signal);
        } catch (error) {
          const unknown = error instanceof CallFailure && error.message.includes("OPERATION_NOT_FOUND");
          if (resuming && unknown && lastResponseId === undefined) sent = false;
          else if (!complete) throw error;
        }
      }
    };
    onProgress?.({ stage, done: 0, total: 1 });
    this.#running.add(operation.operation_id);
    try {
      await this.#channel.withLivenessCheck(() => this.#withRetries(attempt));
    } catch (error) {
      const { code } = error as TildemlError;
      const isDisconnected = code === "CONNECTION_FAILED" || code === "SESSION_CLOSED";
      if (sent && !isDisconnected)
        await this.#interrupt(operation.operation_id, signal?.aborted === true && lastResponseId === undefined);
      throw error;
    } finally {
      this.#running.delete(operation.operation_id);
      if (sent && !this.#closing) void this.#bestEffortCall("ReleaseExecute", { ...operation, release_all: {} });
    }
    onProgress?.({ stage, done: tasks, total: tasks });
  }

  /** Disconnecting leaves a job running. An interrupt may arrive before the plan that it is for, so it is retried. */
  async #interrupt(id: string, mayBeInTransit = false): Promise<void> {
    for (let tries = mayBeInTransit ? 5 : 1; tries > 0; tries--) {
      const answer = await this.#bestEffortCall("Interrupt", { interrupt_type: "OPERATION_ID", operation_id: id });
      if (answer?.interrupted_ids.length !== 0 || tries === 1) return;
      await sleep(100);
    }
  }

  /** Ends the session with its jobs and models. One that the connection string named is left to its other users. */
  close(): Promise<void> {
    this.#closing ??= (async () => {
      if (this.#address.shared) await Promise.all([...this.#running].map((id) => this.#interrupt(id)));
      else if (this.#serverSession !== undefined) await this.#bestEffortCall("ReleaseSession", {});
      this.#channel.close();
    })();
    return this.#closing;
  }
}

/** Runs a command, and gives the response that holds its `result`, if it has one. */
export async function command(run: Run, body: Message, result = ""): Promise<Message> {
  let answer: Message = {};
  await run.client.execute({ command: body }, run, (response) => {
    answer = response[result] ?? answer;
  });
  return answer;
}
