import { realpathSync, statSync } from "node:fs";
import { z } from "zod";
import type { ClassProvider } from "../../engine/api.ts";
import { Editor } from "../../engine/editor.ts";
import { Workspace } from "../../engine/files/index.ts";
import { memorySnapshot } from "../../engine/files/memory-snapshot.ts";
import { projectFor } from "../../engine/library/project.ts";
import type { Settings } from "../../engine/plan.ts";
import { Failure } from "../../engine/problem.ts";
import { Project } from "../../engine/project/project.ts";
import { reachOf } from "../../engine/reach.ts";
import type { FileVersion, Snapshot } from "../../engine/snapshot.ts";
import { folderSnapshot, openRepository } from "../../git/index.ts";
import { charsetOf, formatPatch } from "../../git/patch.ts";
import { expandClasspath } from "../config/classpath.ts";
import { entryFromConfig, subjectOf } from "../config/entries.ts";
import { type Origin, problemsOf } from "../config/issues.ts";
import { importCodemods } from "../config/own-codemods.ts";
import { settingsSchema } from "../config/schema.ts";
import { asFailure } from "../report/crash.ts";
import { formatProblems } from "../report/problems.ts";
import { NO_COLORS } from "../report/style.ts";
import { runObserved } from "../run-codemods.ts";
import { repositoryOf } from "../site.ts";
import type { FileContent, OpenedProject, ProjectSettings, ProjectSource, RunResult } from "./types.ts";

const IN_CODE: Origin = { placeOf: () => undefined, spell: (path) => `"${path.map(String).join(".")}"` };

const isPlainPath = (path: string): boolean => path.split("/").every((name) => !/^\.{0,2}$|\\/.test(name));
const isProvider = (value: unknown): boolean =>
  ["hasPackage", "classFile"].every((key) => typeof Reflect.get(Object(value), key) === "function");
const optionsSchema = settingsSchema
  .extend({
    classProviders: z
      .array(z.custom<ClassProvider>(isProvider, "must have the functions hasPackage and classFile"))
      .optional()
      .describe("Class files from places of your own."),
    folder: z.string().min(1).optional().describe("A folder with Java code."),
    ref: z.string().min(1).optional().describe("A branch, a tag or a commit id."),
    files: z
      .record(z.string(), z.union([z.string(), z.instanceof(Uint8Array)]))
      .refine((files) => Object.keys(files).every(isPlainPath), "must have relative paths, such as shop/Cart.java")
      .optional()
      .describe("Each file's content, by its path."),
  })
  .refine(({ folder, ref, files }) => (files ? (folder ?? ref) === undefined : folder !== undefined), {
    error: 'needs either "files", or "folder" with or without "ref"',
  });

export function open(options: ProjectSource & ProjectSettings): Promise<OpenedProject> {
  return withFullMessages(async () => {
    const { data, error } = optionsSchema.safeParse(options);
    if (!data) {
      const subject = subjectOf("openProject", options, optionsSchema);
      throw new Failure("usage", ...problemsOf(error.issues, subject, IN_CODE));
    }
    const { folder = ".", ref, files, classpath = [], ...rest } = data;
    const snapshot = files ? snapshotOfFiles(files) : await snapshotOfFolder(folder, ref);
    const settings = {
      ...rest,
      classpath: classpath.flatMap((path) => expandClasspath(path, folder, () => undefined)),
    };
    const workspace = Workspace.open(snapshot, settings);
    const editor = new Editor(
      Project.open(workspace, settings.classpath, settings.classProviders),
      reachOf(workspace, settings, {}),
      settings,
    );
    return Object.assign(projectFor(editor), {
      run: (codemods: unknown) => withFullMessages(() => run(snapshot, settings, [codemods].flat())),
    });
  });
}

function snapshotOfFiles(files: Readonly<Record<string, string | Uint8Array>>): Snapshot {
  return memorySnapshot(Object.fromEntries(Object.entries(files).map(([path, data]) => [path, Buffer.from(data)])));
}

async function snapshotOfFolder(folder: string, ref: string | undefined): Promise<Snapshot> {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    const message = `${folder} is not a folder that can be opened.`;
    throw new Failure("usage", { code: "folder-not-found", message, remedy: 'Check the path in "folder".' });
  }
  const root = realpathSync.native(folder);
  const repository = await openRepository(root);
  if (ref === undefined) return repository ? repository.workingTree() : folderSnapshot(root);
  const history = repositoryOf({ repository, root }, '"ref"');
  return history.commitSnapshot(await history.resolve(ref));
}

async function run(snapshot: Snapshot, settings: Settings, codemods: readonly unknown[]): Promise<RunResult> {
  const root = process.cwd();
  const imports = await importCodemods(codemods, { folder: root, root });
  const entries = codemods.map((each) => entryFromConfig(each, IN_CODE, { root, imports }));
  const { outcome, files, warnings } = await runObserved(snapshot, { entries, settings });
  const patchBytes = formatPatch(files);
  return {
    files: outcome.differences.map(({ before, after }) => ({ before: contentOf(before), after: contentOf(after) })),
    warnings,
    patch: patchBytes.toString(),
    patchBytes,
  };
}

function contentOf(version: FileVersion | undefined): FileContent | undefined {
  return version && { path: version.path, bytes: version.bytes, text: charsetOf(version).decode(version.bytes) };
}

/** A script or a test runner shows only an error's message, so that has to hold the places and the remedy too. */
async function withFullMessages<Result>(work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const { kind, problems } = asFailure(error);
    const failure = new Failure(kind, ...problems);
    failure.message = formatProblems("error", problems, NO_COLORS).trimEnd();
    failure.stack = failure.message;
    throw failure;
  }
}
