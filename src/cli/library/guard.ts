import type { Codemod } from "../../engine/codemod.ts";
import { placeOf } from "../../engine/places.ts";
import type { Entry } from "../../engine/plan.ts";
import { Failure, type Note, type Place, type Problem } from "../../engine/problem.ts";
import { withClearErrors } from "../../engine/running/clear-errors.ts";
import { type Call, Trail } from "../../engine/running/trail.ts";
import { asRunningCopy } from "./running-copy.ts";
import { userLineOf } from "./user-frame.ts";

/** What the engine finds wrong with the edits themselves, once `run` has returned. */
const FAULTS: Readonly<Record<string, string>> = {
  "overlapping-edits": "Edit each piece of code once, or put each change in an `edit.fix`, so that they take turns.",
  "syntax-error": "Correct the code that it writes. The Java is shown as the edits would leave it.",
};

/** A user's codemod, with its faults put in terms of the user's own code. Paths are shown from `root`. */
export function guarded(codemod: Codemod, root: string): Pick<Entry, "codemod" | "explain"> {
  const { id, title, relocation, mayChange } = codemod;
  let trail = new Trail();
  const attempt = <Result>(work: () => Result): Result => tryUsersCode(id, root, work, trail);
  return {
    codemod: {
      ...codemod,
      title: title && ((options) => tryUsersCode(id, root, () => String(title(options)))),
      relocation: relocation && ((options) => tryUsersCode(id, root, () => relocation(options))),
      mayChange: mayChange && ((options, has) => tryUsersCode(id, root, () => mayChange(options, has))),
      run(context): void {
        trail = new Trail();
        const result: unknown = attempt(() => asRunningCopy(() => codemod.run(trail.watch(context))));
        if (!(result instanceof Promise)) return;
        // Whatever it goes on to throw would otherwise end the process.
        result.catch(() => undefined);
        throw new Failure("usage", {
          code: "async-codemod",
          message: `The codemod "${id}" has an async \`run\`, so edits after its first \`await\` would be lost.`,
          place: userLineOf(codemod, root, /\basync\b/),
          related: javaAtHand(trail),
          remedy: "Remove `async`. Load what it needs beforehand, with `await` at the top of its file.",
        });
      },
    },
    explain: ({ kind, problems }) => new Failure(kind, ...problems.map((each) => blamed(each, id, trail, root))),
  };
}

export function tryUsersCode<Result>(id: string, root: string, work: () => Result, trail = new Trail()): Result {
  let thrown: unknown;
  try {
    return withClearErrors(() => {
      try {
        return work();
      } catch (error) {
        thrown = error;
        throw error;
      }
    });
  } catch (error) {
    const place = userLineOf(thrown, root) ?? userLineOf(trail.failedCalls.get(thrown), root);
    if (error instanceof Failure) {
      const related = (problem: Problem): Note[] => [
        ...(problem.related ?? []),
        { message: `The codemod "${id}" asked for this.`, place },
        ...(problem.place ? [] : javaAtHand(trail)),
      ];
      throw new Failure(error.kind, ...error.problems.map((problem) => ({ ...problem, related: related(problem) })));
    }
    const cause = error instanceof Error ? error.message : String(error);
    const [note] = javaAtHand(trail);
    const trace = process.env.JSNIPE_DEBUG && error instanceof Error ? error.stack : undefined;
    throw new Failure("usage", {
      code: "codemod-failed",
      message: `The codemod "${id}" failed${note?.place ? ` on ${note.place.path}` : ""}: ${cause.replace(/\.$/, "")}.`,
      place,
      related: [note ?? [], trace === undefined ? [] : { message: trace }].flat(),
      remedy: "Correct the codemod. Nothing was written. JSNIPE_DEBUG=1 shows the whole stack.",
    });
  }
}

function javaAtHand({ node }: Trail): Note[] {
  return node ? [{ message: "The Java that it last had at hand.", place: placeOf(node) }] : [];
}

function blamed(problem: Problem, id: string, { edits }: Trail, root: string): Problem {
  const remedy = FAULTS[problem.code];
  const { place, related = [] } = problem;
  if (remedy === undefined || related.some(({ message }) => message.includes(`"${id}"`))) return problem;
  const calls = new Set<Call>();
  for (const each of [place, ...related.map((note) => note.place)]) {
    const others = edits.filter((call) => !calls.has(call));
    const call = each && nearest(others, each);
    if (call) calls.add(call);
  }
  if (calls.size === 0) return problem;
  const notes = [...calls].map(({ site }) => ({ message: "It asks for an edit here.", place: userLineOf(site, root) }));
  const message = `The edits of the codemod "${id}" cannot be made. ${problem.message}`;
  return { ...problem, message, related: [...related, ...notes], remedy };
}

function nearest(calls: readonly Call[], { path, line, column }: Place): Call | undefined {
  const ranked = calls.flatMap((call) => {
    if (call.node?.getCompilationUnit().path !== path) return [];
    const at = placeOf(call.node);
    return { call, lines: Math.abs(at.line - line), columns: Math.abs(at.column - column) };
  });
  return ranked.sort((a, b) => a.lines - b.lines || a.columns - b.columns)[0]?.call;
}
