import { type ReactNode, useState } from "react";
import type { Run } from "../runs/run.js";
import { useServices, useStore } from "../services.js";
import { Card, Columns, Hint, Stack } from "../ui/layout.js";
import { Charts, Results } from "./results.js";
import { SavedRuns } from "./saved-runs.js";
import { Setup } from "./setup.js";

export function SimulateView(): ReactNode {
  const { runner, library } = useServices();
  const { run: latest, status } = useStore(runner);
  const saved = useStore(library);
  const [opened, setOpened] = useState<Run>();
  const kept = saved.map((entry) => entry.run);
  const newest = status === "idle" ? kept.find(Boolean) : undefined;
  const shown = (kept.includes(opened) ? opened : undefined) ?? latest ?? newest;
  return (
    <Columns>
      <Stack>
        <Setup onStart={() => setOpened(undefined)} />
        {shown && <Results run={shown} />}
      </Stack>
      <Stack>
        {shown ? (
          <Charts run={shown} />
        ) : (
          <Card title="Results">
            <Hint>Estimates with their 95% intervals, and charts, appear here as the run goes on.</Hint>
          </Card>
        )}
        {saved.length > 0 && <SavedRuns shown={shown} onOpen={setOpened} />}
      </Stack>
    </Columns>
  );
}
