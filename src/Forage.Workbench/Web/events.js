// How the parts of the page tell each other that something has happened.

/**
 * "change" follows any change to the draft, and "shape" says that the forms must be built again. "checked" says that
 * there are new problems and states of results. "commit" asks a grid to finish the cell that is being edited.
 * @typedef {"change" | "shape" | "checked" | "commit"} EventName
 */

const events = new EventTarget();

/** @param {EventName} name */
export function announce(name) {
  events.dispatchEvent(new Event(name));
}

/**
 * @param {EventName} name
 * @param {() => unknown} listener
 */
export function listen(name, listener) {
  events.addEventListener(name, listener);
}

/**
 * Listens for as long as an element is on the page.
 * @param {Element} element
 * @param {EventName} name
 * @param {() => unknown} listener
 */
export function listenWhileShown(element, name, listener) {
  listenOnWhileShown(events, element, name, listener);
}

/**
 * Listens to any target for as long as an element is on the page.
 * @param {EventTarget} target
 * @param {Element} element
 * @param {string} name
 * @param {(event: any) => unknown} listener
 * @param {EventListenerOptions} [options]
 */
export function listenOnWhileShown(target, element, name, listener, options = {}) {
  /** @param {Event} event */
  function handle(event) {
    if (element.isConnected) {
      listener(event);
    } else {
      target.removeEventListener(name, handle, options);
    }
  }
  target.addEventListener(name, handle, options);
}

/**
 * Runs a task for the latest request only: one at a time, and once more if it was asked for meanwhile.
 * @param {() => Promise<unknown>} task
 * @returns {() => Promise<void>} Asks for the task.
 */
export function latestOnly(task) {
  let isRunning = false;
  let isWanted = false;
  return async () => {
    isWanted = true;
    if (isRunning) {
      return;
    }
    isRunning = true;
    try {
      while (isWanted) {
        isWanted = false;
        await task();
      }
    } finally {
      isRunning = false;
    }
  };
}

/**
 * For work that only the latest of several subjects needs.
 * @returns {(subject: unknown) => AbortSignal} Gives the signal of a subject, and aborts that of any earlier one.
 */
export function signalOfLatest() {
  /** @type {unknown} */
  let latest = null;
  let controller = new AbortController();
  return (subject) => {
    if (subject !== latest) {
      controller.abort();
      controller = new AbortController();
      latest = subject;
    }
    return controller.signal;
  };
}
