export const token = new URLSearchParams(location.search).get("token") ?? "";

/**
 * @param {string} name
 * @param {object} request
 * @returns {Promise<Response>}
 */
export async function post(name, request) {
  const response = await fetch(`/api/${name}`, {
    method: "POST",
    headers: { "X-Forage-Token": token },
    body: JSON.stringify(request),
  }).catch(() => {
    throw new Error(
      "Forage does not answer. If it was closed, download any unsaved edits from the page forage.toml before you leave.",
    );
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response;
}

/**
 * @param {string} name
 * @param {object} [request]
 * @returns {Promise<any>}
 */
export const api = async (name, request = {}) => (await post(name, request)).json();

/**
 * A chosen file in the form that the server takes.
 * @param {File} file
 * @returns {Promise<{name: string, data: string}>}
 */
export function encode(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, data: String(reader.result).split("base64,")[1] ?? "" });
    reader.onerror = () => reject(reader.error);
    if (file.size > 32 << 20) {
      reject(new Error(`${file.name} is larger than the limit of 32 MB. Use the command line for larger files.`));
    } else {
      reader.readAsDataURL(file);
    }
  });
}
