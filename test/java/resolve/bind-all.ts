import { parentPort } from "node:worker_threads";
import { memorySnapshot, Workspace } from "../../../src/engine/files/index.ts";
import { Project } from "../../../src/engine/project/project.ts";
import { describeSymbol } from "../../../src/java/model/describe.ts";
import { descendants } from "../../../src/java/syntax/index.ts";

/** Binds the last names of a file, backwards so that nothing is known yet, and answers with what each `probe` means. */
parentPort.on("message", (text) => {
  const project = Project.open(Workspace.open(memorySnapshot({ "A.java": text })));
  const names = [...descendants(project.unit("A.java"))].filter((node) => node.kind === "Identifier");
  for (const name of names.slice(-200).toReversed()) project.bind(name);
  const probes = names.filter((name) => name.text === "probe" && name.parent.kind !== "MethodDeclaration");
  const bindings = probes.map((name) => project.bind(name));
  parentPort.postMessage(
    bindings.map(({ status, symbols }) => (status === "resolved" ? describeSymbol(symbols[0]) : status)),
  );
});
