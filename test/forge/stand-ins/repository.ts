import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { devNull } from "node:os";
import { join } from "node:path";

export interface StoredPull {
  number: number;
  state: "open" | "closed" | "merged";
  /** As the forge stores it, with any draft prefix. */
  title: string;
  body: string;
  branch: string;
  base: string;
  /** The owner of the fork that the branch is in. */
  fork?: string;
  isDraft: boolean;
  labels: string[];
  reviewers: string[];
  comments: string[];
}

export const gitEnvironment = {
  PATH: process.env.PATH,
  GIT_CONFIG_GLOBAL: devNull,
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Forge",
  GIT_AUTHOR_EMAIL: "forge@example.com",
  GIT_COMMITTER_NAME: "Forge",
  GIT_COMMITTER_EMAIL: "forge@example.com",
};

/** A bare repository and what the forge keeps beside it. Tests read and set the fields directly. */
export class HostedRepository {
  readonly id: number;
  /** `owner/name` */
  name: string;
  readonly formerNames: string[] = [];
  readonly directory: string;
  /** Oldest first. */
  readonly pulls: StoredPull[] = [];
  /** The labels that exist, and those of the owner. Only Gitea insists on them. */
  labels: string[] = [];
  ownerLabels: string[] = [];
  isArchived = false;
  /** Whether git may read it without the token. */
  isPublic = false;
  hasPullRequests = true;
  /** False on a GitHub plan without drafts. */
  hasDrafts = true;
  readonly #origin: string;
  readonly #protectedMessage: string;
  readonly #protected: string[] = [];

  constructor(id: number, name: string, root: string, origin: string, protectedMessage: string) {
    this.id = id;
    this.name = name;
    this.directory = join(root, `${id}.git`);
    this.#origin = origin;
    this.#protectedMessage = protectedMessage;
    mkdirSync(join(this.directory, "hooks"), { recursive: true });
    this.git(["init", "--quiet", "--bare", "--template=", "--initial-branch=main"]);
  }

  /** To clone from. */
  get url(): string {
    return `${this.#origin}/${this.name}.git`;
  }

  get owner(): string {
    return this.name.slice(0, this.name.lastIndexOf("/"));
  }

  git(args: string[], input?: string | Buffer): string {
    const options = { env: gitEnvironment, input, encoding: "utf8", stdio: "pipe" } as const;
    return execFileSync("git", ["--git-dir", this.directory, ...args], options).trimEnd();
  }

  /** The commit of each branch. */
  tips(): Map<string, string> {
    const lines = this.git(["for-each-ref", "--format=%(refname:lstrip=2) %(objectname)", "refs/heads"]).split("\n");
    return new Map(lines.filter(Boolean).map((line) => line.split(" ") as [string, string]));
  }

  /** A person's commit. A new branch starts from main, and `null` deletes a file. Gives the commit's id. */
  commit(branch: string, files: Record<string, string | null>, message = "Change by a person"): string {
    const tips = this.tips();
    const parent = tips.get(branch) ?? tips.get("main");
    const data = (text: string) => `data ${Buffer.byteLength(text)}\n${text}\n`;
    const stream = [
      `commit refs/heads/${branch}\nmark :1\ncommitter Person <person@example.com> now\n${data(`${message}\n`)}`,
      parent ? `from ${parent}\n` : "",
      ...Object.entries(files).map(([path, text]) =>
        text === null ? `D ${path}\n` : `M 100644 inline ${path}\n${data(text)}`,
      ),
      "\nget-mark :1\n",
    ];
    return this.git(["fast-import", "--quiet", "--date-format=now"], stream.join(""));
  }

  /** Every push to the branch is declined from now on. */
  protect(branch: string): void {
    this.#protected.push(`refs/heads/${branch}`);
    writeFileSync(join(this.directory, "protected"), `${this.#protected.join("\n")}\n`);
    const script = [
      "#!/bin/sh",
      "while read old new ref; do",
      `  if grep -qxF "$ref" protected; then echo "${this.#protectedMessage}" >&2; exit 1; fi`,
      "done",
    ];
    writeFileSync(join(this.directory, "hooks", "pre-receive"), `${script.join("\n")}\n`, { mode: 0o755 });
  }

  rename(name: string): void {
    this.formerNames.push(this.name);
    this.name = name;
  }

  addPull(fields: Partial<StoredPull> & { branch: string }): StoredPull {
    const number = this.pulls.length + 1;
    const blank = { title: `Change ${number}`, body: "", base: "main", labels: [], reviewers: [], comments: [] };
    const pull: StoredPull = { number, state: "open", isDraft: false, ...blank, ...fields };
    this.pulls.push(pull);
    return pull;
  }

  /** Merges in git too, and leaves the branch. */
  merge(pull: StoredPull, how: "merge" | "squash" = "merge"): void {
    const [base, head] = [`refs/heads/${pull.base}`, `refs/heads/${pull.branch}`];
    const tree = this.git(["merge-tree", "--write-tree", base, head]);
    const parents = how === "merge" ? ["-p", base, "-p", head] : ["-p", base];
    this.git(["update-ref", base, this.git(["commit-tree", tree, ...parents, "-m", pull.title])]);
    pull.state = "merged";
  }

  /** Every forge closes the pull requests of a branch that goes. */
  deleteBranch(branch: string): void {
    this.git(["update-ref", "-d", `refs/heads/${branch}`]);
    for (const pull of this.pulls) {
      if (pull.branch === branch && !pull.fork && pull.state === "open") pull.state = "closed";
    }
  }

  openPull(branch: string, base: string): StoredPull | undefined {
    return this.pulls.find((it) => it.state === "open" && !it.fork && it.branch === branch && it.base === base);
  }
}
