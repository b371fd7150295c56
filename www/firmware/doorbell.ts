// Key presses for a worker that is busy. It gets no messages then, and a plain static page has no shared memory. But
// it can ask at any time whether a blob URL still exists, so the page says what happened by revoking some.

export interface KeyEvent {
  key: number;
  isDown: boolean;
}

/** Five for the key's number, one for down, and the last to say that the others are ready. */
const URL_COUNT = 7;

function exists(url: string): boolean {
  try {
    const request = new XMLHttpRequest();
    request.open("GET", url, false);
    request.send();
    return request.status === 200;
  } catch {
    return false;
  }
}

/** The worker's side. Each set of URLs carries one event. */
export class Doorbell {
  readonly urls = Array.from({ length: URL_COUNT }, () => URL.createObjectURL(new Blob([" "])));

  get works(): boolean {
    return this.urls.every(exists);
  }

  answer(): KeyEvent | undefined {
    if (exists(this.urls[URL_COUNT - 1] as string)) return undefined;
    const bits = this.urls.slice(0, -1).reduce((bits, url, place) => bits | (Number(!exists(url)) << place), 0);
    for (const url of this.urls) URL.revokeObjectURL(url);
    return { key: bits & 31, isDown: bits >= 32 };
  }
}

/** The page's side. */
export class KeyQueue {
  readonly #waiting: KeyEvent[] = [];
  #urls: string[] | undefined;

  send(event: KeyEvent): void {
    this.#waiting.push(event);
    this.#ring();
  }

  takeDoorbell(urls: string[]): void {
    this.#urls = urls;
    this.#ring();
  }

  #ring(): void {
    const event = this.#urls && this.#waiting.shift();
    if (!event) return;
    const bits = event.key | (event.isDown ? 32 : 0) | 64;
    for (const url of this.#urls?.filter((_, place) => (bits >> place) & 1) ?? []) URL.revokeObjectURL(url);
    this.#urls = undefined;
  }
}
