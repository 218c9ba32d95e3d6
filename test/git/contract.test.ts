import { describe } from "vitest";
import { openRepository } from "../../src/git/index.ts";
import { branches } from "./contract/branches.ts";
import { commits } from "./contract/commits.ts";
import { layouts } from "./contract/layouts.ts";
import { snapshots } from "./contract/snapshots.ts";
import { useSandbox } from "./sandbox.ts";

useSandbox();

describe.each(["native", "embedded"])("%s backend", (backend) => {
  const open = (folder) => openRepository(folder, { backend });
  for (const part of [layouts, snapshots, commits, branches]) describe(part.name, () => part(open, backend));
});
