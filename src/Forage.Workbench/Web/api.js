// Requests to the server.

/** The server takes no larger upload. */
const MOST_MEGABYTES = 32;
const MEGABYTE = 1024 * 1024;

export const token = new URLSearchParams(location.search).get("token") ?? "";

/**
 * Sends a request. If it is refused, the error has the server's reason.
 * @param {string} route
 * @param {object} request
 * @param {AbortSignal} [signal] Withdraws it.
 * @returns {Promise<Response>}
 */
async function post(route, request, signal) {
  const options = { method: "POST", headers: { "X-Forage-Token": token }, body: JSON.stringify(request), signal };
  const response = await fetch(`/api/${route}`, options).catch(() => {
    throw new Error(
      "Forage does not answer. " +
        "If it was closed, download any unsaved edits from the page forage.toml before you leave.",
    );
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

/**
 * Sends a request whose reply is JSON.
 * @param {string} route
 * @param {object} [request]
 * @param {AbortSignal} [signal] Withdraws it, so that the server stops working on it.
 * @returns {Promise<any>}
 */
export async function api(route, request = {}, signal = undefined) {
  const response = await post(route, request, signal);
  return response.json();
}

/**
 * Sends a request whose reply is a file.
 * @param {string} route
 * @param {object} request
 * @returns {Promise<Blob>}
 */
export async function apiFile(route, request) {
  const response = await post(route, request);
  return response.blob();
}

/**
 * A chosen file in the form that the server takes: its name, and its bytes in base 64.
 * @param {File} file
 * @returns {Promise<{name: string, data: string}>}
 */
export async function encodeUpload(file) {
  if (file.size > MOST_MEGABYTES * MEGABYTE) {
    throw new Error(
      `${file.name} is larger than the limit of ${MOST_MEGABYTES} MB. Use the command line for larger files.`,
    );
  }
  /** @type {string} */
  const dataUrl = await new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
  return { name: file.name, data: dataUrl.split("base64,")[1] ?? "" };
}
