import { parentPort, workerData } from "node:worker_threads";
import { doShare } from "./share.ts";

void doShare(workerData, (batch) => parentPort?.postMessage(batch));
