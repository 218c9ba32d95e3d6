import { Failure } from "../engine/problem.ts";
import type { GitConfig } from "./store.ts";

export type Role = "author" | "committer";

export interface Identity {
  readonly name: string;
  readonly email: string;
}

export type Identities = Readonly<Record<Role, Identity>>;

export function identitiesOf(config: GitConfig): Identities {
  return { author: identityOf("author", config), committer: identityOf("committer", config) };
}

export function identitiesOr(fallback: Identity, config: GitConfig): Identities {
  const of = (role: Role): Identity => {
    const found = configured(role, config);
    return found.name !== "" && found.email !== "" ? found : fallback;
  };
  return { author: of("author"), committer: of("committer") };
}

/** Looks where git does, but never makes up an identity from the login and the host's name. */
function configured(role: Role, config: GitConfig): Identity {
  const find = (part: string): string | undefined =>
    process.env[`GIT_${role}_${part}`.toUpperCase()] ?? (config(`${role}.${part}`) || config(`user.${part}`));
  const name = withoutDelimiters(find("name"));
  const email = withoutDelimiters(find("email") ?? process.env.EMAIL);
  return { name, email };
}

export function identityOf(role: Role, config: GitConfig): Identity {
  const { name, email } = configured(role, config);
  if (name !== "" && email !== "") return { name, email };
  const missing = [...(name === "" ? ["name"] : []), ...(email === "" ? ["email address"] : [])];
  throw new Failure("environment", {
    code: "missing-identity",
    message: `Git has no identity to commit with: the ${role} has no ${missing.join(" and no ")}.`,
    remedy:
      'Run `git config --global user.name "Your Name"` and `git config --global user.email you@example.com`, ' +
      "or set GIT_AUTHOR_NAME, GIT_AUTHOR_EMAIL, GIT_COMMITTER_NAME and GIT_COMMITTER_EMAIL.",
  });
}

function withoutDelimiters(text: string | undefined): string {
  return (text ?? "").replace(/[<>\n]/g, "").trim();
}
