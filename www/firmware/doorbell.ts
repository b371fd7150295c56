// Messages for a worker that is busy. It gets no events then, and a plain static page has no shared memory. But it can
// ask at any time whether a blob URL still exists, so the page says what happened by revoking some.

/** What the user does to a running program, and what `subject` and `value` then hold. */
export const Action = {
  /** The key's number, and 1 for down. */
  key: 0,
  /** The pin's number, and its voltage in hundredths. */
  input: 1,
  /** A byte, and 1 if it is the last of its text. */
  serial: 2,
  /** Nothing, and 1 to pause or 0 to go on. */
  pause: 3,
} as const;

export interface UserEvent {
  action: number;
  subject: number;
  value: number;
}

/** Two for the action, nine each for the subject and the value, and the last to say that the others are ready. */
const URL_COUNT = 21;
export const MAX_EVENT_VALUE = 511;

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
    return exists(this.urls[URL_COUNT - 1] as string);
  }

  answer(): UserEvent | undefined {
    if (this.works) return undefined;
    const bits = this.urls.slice(0, -1).reduce((bits, url, place) => bits | (Number(!exists(url)) << place), 0);
    for (const url of this.urls) URL.revokeObjectURL(url);
    return { action: bits & 3, subject: (bits >> 2) & MAX_EVENT_VALUE, value: bits >> 11 };
  }
}

/** The page's side. */
export class EventQueue {
  readonly #waiting: UserEvent[] = [];
  #urls: string[] | undefined;

  send(event: UserEvent): void {
    this.#waiting.push(event);
    this.#ring();
  }

  /** With no URLs, events wait for the next worker's. */
  takeDoorbell(urls: string[] | undefined): void {
    this.#urls = urls;
    this.#ring();
  }

  #ring(): void {
    const event = this.#urls && this.#waiting.shift();
    if (!event) return;
    const bits = event.action | (event.subject << 2) | (event.value << 11) | (1 << (URL_COUNT - 1));
    for (const url of this.#urls?.filter((_, place) => (bits >> place) & 1) ?? []) URL.revokeObjectURL(url);
    this.#urls = undefined;
  }
}
