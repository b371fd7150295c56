/** A promise that is settled from outside, and whose rejection nobody has to handle. */
export class Outcome<Value> {
  isSettled = false;
  #settle!: { resolve(value: Value): void; reject(error: unknown): void };
  readonly promise = new Promise<Value>((resolve, reject) => {
    this.#settle = { resolve, reject };
  });

  constructor() {
    this.promise.catch(() => {});
  }

  resolve(value: Value): void {
    this.isSettled = true;
    this.#settle.resolve(value);
  }

  reject(error: unknown): void {
    this.isSettled = true;
    this.#settle.reject(error);
  }
}
