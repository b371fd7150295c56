// A Worker in a browser and a worker thread in Node, behind one face.

const nodeThreads = (): typeof import("node:worker_threads") | undefined =>
  globalThis.process?.getBuiltinModule?.("node:worker_threads");

export const isNode = nodeThreads() !== undefined;

export interface Thread<Message> {
  post(message: unknown, transfer?: ArrayBuffer[]): void;
  /** Replaces the listeners. With none, the thread does not keep Node alive. */
  listen(listeners?: { message(message: Message): void; error(error: Error): void }): void;
  end(): void;
}

export function startThread<Message>(url: URL): Thread<Message> {
  let listeners: Parameters<Thread<Message>["listen"]>[0];
  const threads = nodeThreads();
  // The parent's flags, such as --input-type, are not for the worker.
  const worker = threads ? new threads.Worker(url, { execArgv: [] }) : new Worker(url, { type: "module" });
  if ("on" in worker) {
    worker.on("message", (message) => listeners?.message(message));
    worker.on("error", (error) => listeners?.error(error));
  } else {
    worker.onmessage = ({ data }) => listeners?.message(data);
    worker.onerror = ({ message }) => listeners?.error(new Error(message || `${url.pathname} could not be loaded`));
  }
  return {
    post: (message, transfer = []) => (worker as Worker).postMessage(message, transfer),
    listen(next) {
      listeners = next;
      if ("ref" in worker) next ? worker.ref() : worker.unref();
    },
    end() {
      listeners = undefined;
      void worker.terminate();
    },
  };
}

/** In the worker: hands each message to `take`. */
export function onParentMessage<Message>(take: (message: Message) => void): void {
  const port = nodeThreads()?.parentPort;
  if (port) port.on("message", take);
  else addEventListener("message", ({ data }) => take(data));
}

export function postToParent(message: unknown): void {
  const port = nodeThreads()?.parentPort;
  if (port) port.postMessage(message);
  else postMessage(message);
}
