// Requests to the server.

export class Problem extends Error {
  constructor({ error, message }) {
    super(message);
    this.kind = error;
  }
}

/** A list repeats its parameter, and an empty value is left out. */
export function queryString(parameters) {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(parameters)) {
    if (Array.isArray(value)) value.forEach((item) => query.append(name, item));
    else if (value) query.append(name, value);
  }
  return query.size ? `?${query}` : "";
}

export const apiUrl = (route, parameters = {}) => `api/v1/${route}${queryString(parameters)}`;

export async function request(url, signal) {
  let response;
  try {
    response = await fetch(url, { signal });
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Problem({ message: "The server does not answer. Is it still running?" });
  }
  if (response.ok) return response;
  const unexplained = { message: `The server answered with status ${response.status}.` };
  throw new Problem(await response.json().catch(() => unexplained));
}

export async function get(route, parameters, signal) {
  return (await request(apiUrl(route, parameters), signal)).json();
}
