const PROMISED = 1e-6;

/** The record of one model: what was asked, what was refused, and each comparison that failed. */
export class Ledger {
  asked = 0;
  /** Answers whose own error estimate is above the promised accuracy. */
  loose = 0;
  compared = 0;
  simulated = 0;
  slowest = 0;
  /** Each is { kind, detail }, and the kind is refused, uncovered, wrong or crashed. */
  findings = [];

  constructor(core) {
    this.core = core;
  }

  /** The exact answer, or undefined where it is refused or there rightly is none. */
  ask(text, question) {
    const started = performance.now();
    const label = `${text} ${JSON.stringify(question)}`;
    this.asked++;
    try {
      const result = this.core.measure(this.core.readLoss(text), question, "exact");
      if (!Number.isFinite(result.value + result.error))
        this.note("wrong", `${label} gave ${result.value} ± ${result.error}`);
      const promised = question.measure === "tailVariance" || /Reserve/.test(text) ? 10 * PROMISED : PROMISED;
      if (result.error > promised * Math.abs(result.value)) this.loose++;
      return { ...result, label };
    } catch (error) {
      if (/is infinite|no tail|no probability/.test(error.message)) this.asked--;
      else
        this.note(
          error.code ? "refused" : "crashed",
          `${label}: ${error.code ? error.message : error.stack}`,
        );
      return undefined;
    } finally {
      this.slowest = Math.max(this.slowest, performance.now() - started);
    }
  }

  /** Holds a result to a value found another way, which may have an error of its own. */
  compare(what, result, other) {
    if (!result || !other) return;
    this.compared++;
    this.judge(what, result, other, Math.abs(result.value - other.value));
  }

  /** Holds a result to be at most another. */
  order(what, result, other) {
    if (result && other) this.judge(what, result, other, result.value - other.value);
  }

  note(kind, detail) {
    this.findings.push({ kind, detail });
  }

  judge(what, result, other, miss) {
    const allowed = result.error + other.error;
    if (miss <= allowed) return;
    const kind = miss <= PROMISED * Math.abs(result.size ?? result.value) ? "uncovered" : "wrong";
    this.note(
      kind,
      `${what}: ${result.label} gave ${result.value} ± ${result.error}, against ${other.value} ± ${other.error}`,
    );
  }
}
