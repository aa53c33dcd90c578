// Caches the response to an expensive request.

/**
 * One request runs at a time, and it is repeated only when its subject or revision has changed, or its outcome has
 * become too old.
 */
export class CachedRequest {
  #onSettled;
  #maxAgeMs;
  #busy = false;
  #latest = {};

  /** maxAgeMs({answer, error}) tells how long an outcome is kept. */
  constructor(onSettled, maxAgeMs) {
    this.#onSettled = onSettled;
    this.#maxAgeMs = maxAgeMs;
  }

  /**
   * Returns {answer, error, time, refreshing} at once. While refreshing, any answer is for an earlier revision of the
   * subject.
   */
  get(subject, revision, call) {
    const latest = this.#latest;
    const current = latest.subject === subject && latest.revision === revision;
    if (!this.#busy && (!current || Date.now() - latest.time > this.#maxAgeMs(latest))) {
      this.#busy = true;
      call()
        .then((answer) => ({ answer }), (error) => ({ error }))
        .then((outcome) => {
          this.#latest = { subject, revision, time: Date.now(), ...outcome };
          this.#busy = false;
          this.#onSettled();
        });
    }
    return latest.subject === subject ? { answer: latest.answer, error: latest.error, time: latest.time, refreshing: !current } : { refreshing: true };
  }
}
