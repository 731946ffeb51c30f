import { parentPort, workerData } from "node:worker_threads";
import { readLoss } from "#src/core/language/read.js";
import { tallyOfBatch } from "#src/core/simulation/batches.js";
import { lossExperiment } from "#src/core/simulation/experiment.js";

const experiment = lossExperiment(readLoss(workerData.model));
parentPort.on("message", (index) => parentPort.postMessage(tallyOfBatch(experiment, workerData.plan, index)));
