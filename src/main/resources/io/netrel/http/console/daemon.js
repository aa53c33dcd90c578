// Calls to the daemon's routes. Addresses are relative, so the console also works under a proxy's prefix.

const TOKEN = "netrel.token";
const PATIENCE_MS = 6000;
const PATIENCE_FOR_COMPUTING_MS = 60000;

/** An answer that is not a success. The status is 0 where there was no answer at all. */
export class Problem extends Error {
  constructor(status, detail) {
    super(detail);
    this.status = status;
  }
}

export const hasToken = () => sessionStorage.getItem(TOKEN) !== null;
export const keepToken = (token) => sessionStorage.setItem(TOKEN, token);

async function call(path, query, { patience = PATIENCE_MS, headers = {}, ...request } = {}) {
  if (hasToken()) headers.Authorization = `Bearer ${sessionStorage.getItem(TOKEN)}`;
  let response, body;
  try {
    const signal = AbortSignal.timeout(patience);
    response = await fetch(`api/v1/${path}?${new URLSearchParams(query)}`, { ...request, headers, signal, cache: "no-store" });
    body = /json/.test(response.headers.get("Content-Type")) && response.status !== 304 ? await response.json() : null;
  } catch (fault) {
    throw new Problem(0, fault.name === "TimeoutError" ? "it does not answer" : "it cannot be reached");
  }
  if (response.status === 304) return null;
  if (!response.ok || !body) throw new Problem(response.status, body?.detail ?? `HTTP status ${response.status}`);
  return { body, version: response.headers.get("ETag") };
}

const read = async (...request) => (await call(...request)).body;

export const networks = () => read("networks", {});
export const targets = (network, limit) => read("targets", { network, limit });
export const alerts = (network, limit) => read("alerts", { network, limit });
export const held = (network) => read("networks/-/held", { network });
export const unmatchedPorts = (network) => read("networks/-/unmatched-ports", { network });

/** The topology and its version, or null if that is still the given one. */
export const topology = (network, version) =>
  call("networks/-", { network }, { headers: version ? { "If-None-Match": version } : {}, patience: 5 * PATIENCE_MS });

export const explanation = (network, target, elements) =>
  read("networks/-/targets/-", { network, target, elements, cuts: 5 }, { patience: PATIENCE_FOR_COMPUTING_MS });

export const whatIf = (network, question, elements) =>
  read("networks/-/what-if", { network, elements, pairs: false }, {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(question),
    patience: PATIENCE_FOR_COMPUTING_MS,
  });
