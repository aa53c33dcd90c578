// Calls to the daemon's routes. Addresses are relative, so the console also works under a proxy's prefix.

const TOKEN_KEY = "netrel.token";
const REQUEST_TIMEOUT_MS = 6000;
const COMPUTE_TIMEOUT_MS = 60000;
const REPORT_TIMEOUT_MS = 180000;

/** A failed request. The status is 0 if there was no response. */
export class ApiError extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN_KEY) !== null;
export const storeToken = (token) => sessionStorage.setItem(TOKEN_KEY, token);

async function call(path, query, { timeoutMs = REQUEST_TIMEOUT_MS, headers = {}, ...request } = {}) {
  if (hasToken()) headers.Authorization = `Bearer ${sessionStorage.getItem(TOKEN_KEY)}`;
  let response, body;
  try {
    const signal = AbortSignal.timeout(timeoutMs);
    response = await fetch(`api/v1/${path}?${new URLSearchParams(query)}`, { ...request, headers, signal, cache: "no-store" });
    body = /json/.test(response.headers.get("Content-Type")) && response.status !== 304 ? await response.json() : null;
  } catch (error) {
    throw new ApiError(0, error.name === "TimeoutError" ? "it does not answer" : "it cannot be reached");
  }
  if (response.status === 304) return null;
  if (!response.ok || !body) throw new ApiError(response.status, body?.detail ?? `HTTP status ${response.status}`);
  return { body, version: response.headers.get("ETag") };
}

const readBody = async (...request) => (await call(...request)).body;

export const networks = () => readBody("networks", {});
export const targets = (network, limit) => readBody("targets", { network, limit });
export const incidents = (limit) => readBody("incidents", { limit, targets: 0 });
export const incidentsWithServices = (network, targets) => readBody("incidents", { network, targets });
export const down = (network) => readBody("networks/-/down", { network });
export const changes = (network) => readBody("networks/-/changes", { network });
export const held = (network) => readBody("networks/-/held", { network });
export const coverage = (network) => readBody("networks/-/coverage", { network }, { timeoutMs: 5 * REQUEST_TIMEOUT_MS });
export const unmatchedPorts = (network) => readBody("networks/-/unmatched-ports", { network });
export const maintenance = (network) => readBody("networks/-/maintenance", { network });
export const report = (query) => readBody("networks/-/report", query, { timeoutMs: REPORT_TIMEOUT_MS });

/** Returns {body, version} for the topology, or null if the given version is still the latest. */
export const topology = (network, version) =>
  call("networks/-", { network }, { headers: version ? { "If-None-Match": version } : {}, timeoutMs: 5 * REQUEST_TIMEOUT_MS });

export const explanation = (network, target, elements) =>
  readBody("networks/-/targets/-", { network, target, elements, cuts: 5 }, { timeoutMs: COMPUTE_TIMEOUT_MS });

export const whatIf = (network, changes, elements) =>
  readBody("networks/-/what-if", { network, elements, pairs: false }, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(changes),
    timeoutMs: COMPUTE_TIMEOUT_MS,
  });
