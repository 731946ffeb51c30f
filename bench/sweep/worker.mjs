import { parentPort } from "node:worker_threads";
import * as core from "tailwise";
import { checkModel } from "./checks.mjs";

parentPort.on("message", (seed) => parentPort.postMessage({ ...checkModel(core, seed), core: undefined }));
