import { type ErrorCode, TailwiseError } from "../core/errors.js";

/** An error as plain data. Only a `TailwiseError` has a code. */
export interface Failure {
  readonly code?: ErrorCode;
  readonly message: string;
}

/** A worker is sent a list of requests, and answers each with one message, in order. */
export type Reply<Response> = { readonly value: Response } | { readonly failure: Failure };

export function failureOf(error: unknown): Failure {
  if (error instanceof TailwiseError) return { code: error.code, message: error.message };
  return { message: error instanceof Error ? error.message : String(error) };
}

export function errorOf({ code, message }: Failure): Error {
  return code ? new TailwiseError(code, message) : new Error(message);
}

/** Call this once in a worker's entry file. What `handle` throws fails that request alone. */
export function answerRequests<Request, Response>(
  handle: (request: Request) => Response,
  scope: Pick<MessagePort, "onmessage" | "postMessage"> = self as unknown as MessagePort,
): void {
  scope.onmessage = ({ data }: MessageEvent<readonly Request[]>) => {
    for (const request of data) {
      try {
        scope.postMessage({ value: handle(request) });
      } catch (error) {
        scope.postMessage({ failure: failureOf(error) });
      }
    }
  };
}
