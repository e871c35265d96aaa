// The worker, as something to ask. Whatever goes wrong with one request, the next gets a fresh worker.

const PATIENCE = 60_000; // milliseconds for one request

export class NotStarted extends Error {}

export class Checker {
  #settings;
  #worker = null;
  #started = null;
  #reject = null;
  #queue = Promise.resolve();
  ready = false;

  constructor({ pyodide, spec }) {
    this.#settings = { pyodide: new URL(pyodide, document.baseURI).href, spec };
  }

  start() {
    if (!this.#worker) {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      this.#started = this.#send(this.#settings).then(
        () => (this.ready = true),
        (error) => {
          this.stop();
          throw new NotStarted(error.message);
        },
      );
    }
    return this.#started;
  }

  ask(request) {
    const reply = this.#queue.then(() => this.#answer(request));
    this.#queue = reply.catch(() => {});
    return reply;
  }

  stop(reason = "It was stopped.") {
    this.#worker?.terminate();
    this.#worker = null;
    this.ready = false;
    this.#reject?.(new Error(reason));
  }

  async #answer(request) {
    await this.start();
    const timer = setTimeout(() => this.stop("It took more than a minute."), PATIENCE);
    try {
      return await this.#send(request);
    } catch (error) {
      this.stop(); // after a stack overflow, Pyodide cannot be used again
      this.start().catch(() => {}); // the next request will report it
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  #send(message) {
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      this.#worker.onmessage = ({ data }) => ("error" in data ? reject(new Error(data.error)) : resolve(data.value));
      this.#worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(event.message ?? "The worker could not be loaded."));
      };
      this.#worker.postMessage(message);
    });
  }
}
