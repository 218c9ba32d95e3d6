import { Failure } from "../../engine/problem.ts";
import type { Credentials, ForgeAddress, ForgeKind } from "./forge.ts";
import { siteOrigin } from "./locate.ts";

export const TOKEN_VARIABLES: Record<ForgeKind, string> = {
  github: "GITHUB_TOKEN",
  gitlab: "GITLAB_TOKEN",
  gitea: "GITEA_TOKEN",
};

export const TOKEN_RIGHTS: Record<ForgeKind, string> = {
  github: "write access to contents and pull requests",
  gitlab: "the api scope and the Developer role",
  gitea: "the write:repository and write:issue scopes",
};

export function tokenFor(address: ForgeAddress, environment: NodeJS.ProcessEnv = process.env): string {
  const token = optionalTokenFor(address, environment);
  if (token !== undefined) return token;
  throw new Failure("usage", {
    code: "missing-token",
    message: `${TOKEN_VARIABLES[address.kind]} is not set.`,
    remedy: `Set it to a token for ${new URL(siteOrigin(address)).host} with ${TOKEN_RIGHTS[address.kind]}.`,
  });
}

export function optionalTokenFor(
  address: ForgeAddress,
  environment: NodeJS.ProcessEnv = process.env,
): string | undefined {
  const variable = TOKEN_VARIABLES[address.kind];
  const token = environment[variable]?.trim();
  if (!token) return undefined;
  if (/^[!-~]+$/.test(token)) return token;
  throw new Failure("usage", {
    code: "malformed-token",
    message: `${variable} holds a space, a line break or another character that no token has.`,
    remedy: "Set it to the token alone.",
  });
}

/** The token for git, where the remote has the forge's own scheme, host and port. */
export function credentialsFor(address: ForgeAddress, remoteUrl: string, token: string): Credentials | undefined {
  const origin = siteOrigin(address);
  if (!/^https?:/i.test(remoteUrl) || !URL.canParse(remoteUrl) || new URL(remoteUrl).origin !== origin)
    return undefined;
  return { origin, username: address.kind === "github" ? "x-access-token" : "oauth2", token };
}
