import type { Connect } from "./api.ts";
import type { Forge, ForgeAddress, ForgeKind } from "./forge.ts";
import { PATIENCE, type Patience } from "./transport.ts";

const CLIENTS: Record<ForgeKind, () => Promise<{ readonly connect: Connect }>> = {
  github: () => import("./github.ts"),
  gitlab: () => import("./gitlab.ts"),
  gitea: () => import("./gitea.ts"),
};

/** Loads the client of one forge. No request is made yet. */
export async function openForge(address: ForgeAddress, token: string, patience: Patience = PATIENCE): Promise<Forge> {
  const [{ connect }, { forgeOver }] = await Promise.all([CLIENTS[address.kind](), import("./operations.ts")]);
  return forgeOver(connect(address, token, patience), address, token, patience);
}
