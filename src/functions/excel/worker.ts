import { answerRequests } from "../../runtime/protocol.js";
import { orError } from "../call.js";
import { callFunction } from "../registry.js";
import type { CallAnswer, CallRequest } from "./messages.js";

answerRequests(({ call, addresses }: CallRequest): CallAnswer => {
  const [name, ...args] = JSON.parse(call) as [string, ...unknown[]];
  return orError(() => callFunction(name, args, addresses));
});
