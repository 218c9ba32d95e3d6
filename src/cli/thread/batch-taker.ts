import { parentPort } from "node:worker_threads";
import { cleanUps } from "../../codemods/index.ts";
import { Workspace } from "../../engine/files/index.ts";
import { openSharedSnapshot } from "../../engine/files/shared-snapshot.ts";
import { Project } from "../../engine/project/project.ts";
import { batchRunner } from "../../engine/running/batch.ts";
import type { Assignment, Reply } from "./batches.ts";

/** The life of a thread that shares a clean-up. Whatever goes wrong ends it, and is met again by the thread that can report it. */
export function takeBatches(): void {
  const reply = (message: Reply): void => parentPort?.postMessage(message);
  parentPort?.once("message", ({ entries, batches, next, settings, snapshot }: Assignment) => {
    const project = Project.open(Workspace.open(openSharedSnapshot(snapshot), settings), settings.classpath);
    const own = entries.flatMap(({ id, ...entry }) =>
      cleanUps.filter((codemod) => codemod.id === id).map((codemod) => ({ ...entry, codemod })),
    );
    const run = batchRunner(project, settings, own);
    for (let index = Atomics.add(next, 0, 1); index < batches.length; index = Atomics.add(next, 0, 1))
      reply({ index, steps: run(batches[index] ?? []) });
    reply("finished");
  });
}
