import { answerRequests } from "../../src/runtime/protocol.js";

/** A worker that a test steps by hand, one request at a time. */
export class FakeWorker {
  onmessage = null;
  onerror = null;
  messages = 0;
  isTerminated = false;
  readonly inbox = [];
  private readonly scope = {
    onmessage: null,
    postMessage: (data) => this.onmessage?.({ data: structuredClone(data) }),
  };

  constructor(handle) {
    answerRequests(handle, this.scope);
  }

  postMessage(requests) {
    this.inbox.push(...structuredClone(requests));
    this.messages++;
  }

  terminate() {
    this.isTerminated = true;
    this.inbox.length = 0;
  }

  step() {
    this.scope.onmessage({ data: [this.inbox.shift()] });
  }

  finish() {
    while (this.inbox.length > 0) this.step();
  }
}
