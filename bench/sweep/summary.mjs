/** The figures of a sweep, from the ledgers of its models. */
export function summarise(ledgers) {
  const total = (field) => ledgers.reduce((sum, ledger) => sum + ledger[field], 0);
  const count = (...kinds) =>
    ledgers.flatMap(({ findings }) => findings).filter(({ kind }) => kinds.includes(kind)).length;
  const times = ledgers.map(({ slowest }) => slowest).sort((a, b) => a - b);
  return {
    models: ledgers.length,
    asked: total("asked"),
    compared: total("compared"),
    simulated: total("simulated"),
    failures: count("wrong", "crashed", "hung"),
    covered: 1 - count("uncovered", "wrong") / total("compared"),
    refused: count("refused") / total("asked"),
    modelsRefused:
      ledgers.filter(({ findings }) => findings.some(({ kind }) => kind === "refused")).length /
      ledgers.length,
    loose: total("loose") / total("asked"),
    medianMs: times[Math.floor(times.length / 2)],
    slowMs: times[Math.floor(times.length * 0.99)],
    slowestMs: times.at(-1),
  };
}
