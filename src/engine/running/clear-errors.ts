import { DamagedLibraryError } from "../../java/model/provider.ts";
import { JavaSyntaxError, noteStackOverflow } from "../../java/syntax/index.ts";
import { syntaxProblem } from "../places.ts";
import { Failure } from "../problem.ts";

/** The model is lazy, so a bad file or jar can surface in the middle of any question. */
export function withClearErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    noteStackOverflow(error);
    if (error instanceof JavaSyntaxError) throw new Failure("refused", syntaxProblem(error));
    if (!(error instanceof DamagedLibraryError)) throw error;
    throw new Failure("usage", {
      code: "damaged-library",
      message: `${error.location} cannot be read: ${error.message}.`,
      remedy: "Download or build it again, or take it off the class path.",
    });
  }
}
