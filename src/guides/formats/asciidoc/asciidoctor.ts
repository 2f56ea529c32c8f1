import { createRequire } from "node:module";
import { MessageChannel, type MessagePort, receiveMessageOnPort, Worker } from "node:worker_threads";

export interface Conversion {
  /** Each block has the class `line-N`. */
  html: string;
  problems: { text: string; line: number }[];
}

/** A guard against a text that Asciidoctor's patterns never finish. */
const BASE_MILLISECONDS = 60_000;

/**
 * Asciidoctor's interface is asynchronous and ours is not, so it runs in a thread that we wait for. In its secure mode
 * it reads no file and no address.
 */
const THREAD = `
const { workerData: { library, port, finished } } = require("node:worker_threads");
async function convert({ text, attributes }) {
  const { load, LoggerManager, MemoryLogger } = require(library);
  const logger = MemoryLogger.create();
  LoggerManager.setLogger(logger);
  const document = await load(text, { safe: "secure", sourcemap: true, attributes });
  for (const block of document.findBy()) if (block !== document && block.getLineNumber?.()) block.addRole("line-" + block.getLineNumber());
  const html = await document.convert();
  const messages = logger.getMessages().filter((each) => /WARN|ERROR|FATAL/.test(each.getSeverity()));
  return { html, problems: messages.map((each) => ({ text: each.getText(), line: each.getSourceLocation()?.lineno ?? 1 })) };
}
port.on("message", async (job) => {
  port.postMessage(await convert(job).catch((error) => ({ error: String(error?.message ?? error) })));
  Atomics.store(finished, 0, 1);
  Atomics.notify(finished, 0);
});`;

let running: { worker: Worker; port: MessagePort; finished: Int32Array } | undefined;

function start(): NonNullable<typeof running> {
  const { port1, port2 } = new MessageChannel();
  const finished = new Int32Array(new SharedArrayBuffer(4));
  const library = createRequire(import.meta.url).resolve("@asciidoctor/core");
  const workerData = { library, port: port2, finished };
  const worker = new Worker(THREAD, { eval: true, execArgv: [], workerData, transferList: [port2] });
  worker.unref();
  return { worker, port: port1, finished };
}

/** Throws if Asciidoctor fails, or takes far longer than any text of that size needs. */
export function runAsciidoctor(text: string, attributes: Record<string, string>): Conversion {
  running ??= start();
  const { worker, port, finished } = running;
  Atomics.store(finished, 0, 0);
  port.postMessage({ text, attributes });
  Atomics.wait(finished, 0, 0, BASE_MILLISECONDS + text.length / 20);
  const answer: Conversion | { error: string } | undefined = receiveMessageOnPort(port)?.message;
  if (answer && "html" in answer) return answer;
  running = undefined;
  void worker.terminate();
  throw new Error(answer?.error ?? "Asciidoctor took too long");
}
