let last: Promise<void> = Promise.resolve();

/** Resolves in a task of its own, so that many elements starting at once never hold the page for long. */
export function ownTask(): Promise<void> {
  last = last.then(
    () =>
      new Promise((resolve) => {
        // A timer would be slowed to once a second in a tab that is hidden.
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(port1.close());
        port2.postMessage(0);
      }),
  );
  return last;
}
