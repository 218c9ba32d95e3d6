import type { Command } from "../command.ts";
import { apply } from "./apply.ts";
import { check } from "./check.ts";
import { commit } from "./commit.ts";
import { diff } from "./diff.ts";
import { doctor } from "./doctor.ts";
import { find } from "./find.ts";
import { fleet } from "./fleet.ts";
import { hook } from "./hook.ts";
import { init } from "./init.ts";
import { list } from "./list.ts";
import { pr } from "./pr.ts";
import { refs } from "./refs.ts";
import { undo } from "./undo.ts";
import { worker } from "./worker.ts";

/** In the order of the help. */
export const commands: readonly Command[] = [
  init,
  list,
  diff,
  apply,
  undo,
  commit,
  check,
  hook,
  pr,
  fleet,
  worker,
  refs,
  find,
  doctor,
];
