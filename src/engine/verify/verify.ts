import { declaredName } from "../../java/model/symbols.ts";
import { type Identifier, isInDocComment } from "../../java/syntax/index.ts";
import { placeOf, refuseIfAny } from "../places.ts";
import type { Project } from "../project/project.ts";
import { conflictProblem, conflictsOf } from "./conflicts.ts";
import { Draft } from "./draft.ts";
import { driftProblem } from "./drift-problem.ts";
import { causesAmong, driftsIn, MEMBER_STAGES, Repairs, TYPE_STAGES } from "./drifts.ts";
import { checkGeneratedMembers } from "./generated-members.ts";
import { dropClashingImports, dropImports, dropUnusedImports } from "./import-upkeep.ts";
import { shortenNewNames } from "./new-names.ts";
import { checkOverrides } from "./overrides.ts";
import type { Proposal } from "./proposal.ts";
import type { Drift } from "./repair.ts";
import { keepSealed } from "./sealed.ts";
import { isDeclaration } from "./uses.ts";
import { Widening } from "./widening.ts";

/**
 * Applies a change in memory and makes sure that each watched name means what it should. One that drifted is
 * qualified, or what it means is widened, and it is checked again; if that does not help, the change is refused.
 */
export function verify(before: Project, proposal: Proposal): Project {
  const draft = new Draft(before, proposal, proposal.uses, proposal.touched);
  shortenNewNames(draft, proposal.change);
  checkDeclarations(draft, proposal.touched);
  checkGeneratedMembers(
    { before, after: draft.project, shift: draft.shift },
    [...proposal.touched].filter(isDeclaration),
  );
  dropImports(draft, proposal.obsoleteImports);
  dropClashingImports(draft, proposal.touched);
  const repairs = new Repairs(draft, proposal);
  const widening = proposal.move && new Widening(draft, proposal);
  // Access depends on supertypes and receivers, and a member that is out of reach needs no qualifier.
  let drifts = driftsIn(draft);
  while (repairs.make(drifts, TYPE_STAGES) || widening?.raise() || repairs.make(drifts, MEMBER_STAGES))
    drifts = driftsIn(draft);
  widening?.refuseUnlessAllowed();
  for (const problemsIn of proposal.requirements) refuseIfAny(problemsIn(draft));
  report(draft, proposal, drifts);
  if (proposal.move) {
    checkOverrides(draft);
    keepSealed(draft);
  }
  dropUnusedImports(draft, proposal.uses);
  return draft.project;
}

function checkDeclarations(draft: Draft, original: ReadonlySet<Identifier>): void {
  const touched = new Set([...original].filter(isDeclaration).map((name) => draft.now(name)));
  const conflicts = draft.uses
    .filter((use) => isDeclaration(use.identifier))
    .flatMap((use) => {
      const name = draft.now(use.identifier);
      return name ? conflictsOf(draft.project, name) : [];
    })
    .flatMap((conflict) => {
      if (touched.has(declaredName(conflict.symbol))) return [conflict];
      return touched.has(declaredName(conflict.rival))
        ? [{ ...conflict, symbol: conflict.rival, rival: conflict.symbol }]
        : [];
    });
  refuseIfAny(conflicts.map((conflict) => conflictProblem(conflict, draft.placeOf)));
}

function report(draft: Draft, proposal: Proposal, drifts: readonly Drift[]): void {
  const inCode = drifts.filter((drift) => !isInDocComment(drift.identifier));
  refuseIfAny(causesAmong(inCode).map((drift) => driftProblem(drift, draft.placeOf)));
  for (const { use } of causesAmong(drifts).filter((drift) => drift.use.before.status === "resolved")) {
    proposal.warn({
      code: "javadoc-reference",
      message: "This Javadoc reference may lead elsewhere after the change.",
      place: placeOf(use.identifier),
      remedy: "Check it, and write out its class and parameter types.",
    });
  }
}
