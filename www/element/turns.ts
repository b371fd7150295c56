import { nextTask } from "../package/tasks.js";

let last: Promise<void> = Promise.resolve();

/** Resolves in a task of its own, so that many elements starting at once never hold the page for long. */
export function ownTask(): Promise<void> {
  last = last.then(nextTask);
  return last;
}
