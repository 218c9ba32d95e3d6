import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cached } from "../corpus.ts";
import { git } from "../measure.ts";
import { type Job, lastName, literally, oldName, packageOf, pathAfter, typeOf } from "./jobs.ts";
import type { Task, Tool } from "./tool.ts";

type Rule = Readonly<Record<string, unknown>>;

const VERSION = "0.51.3";

const LIMITS: Readonly<Record<Job["kind"], string>> = {
  type: "cannot move the file",
  field: "cannot see a receiver's type",
  method: "cannot see a receiver's type or overriding",
  package: "cannot move the files",
  imports: "cannot see Javadoc references",
};

const QUALIFIED_NAME = ofKind("scoped_identifier", "scoped_type_identifier", "field_access");

export function installAstGrep(): Tool {
  const scope = join(cached(`ast-grep-${VERSION}`, install), "node_modules/@ast-grep");
  // The platform's own package has the binary, which spares it a launcher in Node.js.
  const program = readdirSync(scope)
    .filter((name) => name.startsWith("cli-"))
    .flatMap((name) => ["ast-grep", "ast-grep.exe"].map((file) => join(scope, name, file)))
    .find((file) => existsSync(file));
  if (program === undefined) throw new Error("ast-grep has no binary for this platform. Leave it out with --tool.");
  return {
    name: "ast-grep",
    title: "ast-grep",
    version: VERSION,
    command({ job, repository, scratch }) {
      const file = join(scratch, "rule.yml");
      writeFileSync(file, JSON.stringify({ id: job.kind, language: "java", rule: ruleFor(job), fix: job.to }));
      return { program, args: ["scan", "--rule", file, "--update-all", "."], cwd: repository };
    },
    finish: moveFiles,
    notes: (job) => [LIMITS[job.kind]],
  };
}

function install(folder: string): void {
  const args = ["install", "--prefix", folder, "--ignore-scripts", "--silent", `@ast-grep/cli@${VERSION}`];
  // On Windows, npm is a batch file, which only cmd can start.
  if (process.platform === "win32") execFileSync("cmd", ["/d", "/c", "npm", ...args], { stdio: "inherit" });
  else execFileSync("npm", args, { stdio: "inherit" });
}

function moveFiles({ job, repository }: Task): void {
  for (const path of git(repository, ["ls-files", "-z"]).split("\0")) {
    if (pathAfter(job, path) === path) continue;
    const destination = join(repository, pathAfter(job, path));
    mkdirSync(dirname(destination), { recursive: true });
    renameSync(join(repository, path), destination);
  }
}

function ruleFor(job: Job): Rule {
  switch (job.kind) {
    case "type":
      return typeRule(job);
    case "field":
      return fieldRule(job);
    case "method":
      return methodRule(job);
    case "package":
      return { all: [QUALIFIED_NAME, spelled(job.from)] };
    case "imports":
      return unusedImportRule();
  }
}

/** The name with its package, or alone in a file whose package or imports bring it in. */
function typeRule(job: Job): Rule {
  const home = literally(packageOf(job.from));
  const header = (regex: string): Rule => ({ has: { ...ofKind("package_declaration", "import_declaration"), regex } });
  const hasNoRival = { not: header(`\\.${oldName(job)};`) };
  const bringsItIn = {
    any: [header(` ${literally(job.from)};`), { all: [header(`(package ${home}| ${home}\\.\\*);`), hasNoRival] }],
  };
  const isQualified = { inside: { all: [QUALIFIED_NAME, spelled(job.from)] } };
  const isSimple = { not: { follows: spelled(".") }, ...within({ kind: "program", ...bringsItIn }) };
  return { all: [ofKind("identifier", "type_identifier"), spelled(oldName(job)), { any: [isQualified, isSimple] }] };
}

/** `x.name` in a file that mentions the class, and the name alone in the class unless a variable there hides it. */
function fieldRule(job: Job): Rule {
  const named = { has: { field: "name", ...spelled(oldName(job)) } };
  const variable = { all: [ofKind("formal_parameter", "variable_declarator"), named], stopBy: "end" };
  const isHidden = within({ ...ofKind("method_declaration", "constructor_declaration"), has: variable });
  const isMethod = { inside: { ...ofKind("method_invocation", "method_declaration"), field: "name" } };
  const owner = { kind: "class_declaration", has: { field: "name", ...spelled(lastName(typeOf(job))) } };
  const isSimple = { all: [within(owner), { not: isHidden }, { not: isMethod }] };
  const isQualified = { all: [{ inside: { kind: "field_access", field: "field" } }, inFileThatMentionsType(job)] };
  return { kind: "identifier", ...spelled(oldName(job)), any: [isQualified, isSimple] };
}

/** Declarations and calls with that many parameters, and method references, in a file that mentions the type. */
function methodRule(job: Job): Rule {
  const arity = job.from.endsWith("()") ? 0 : job.from.split(",").length;
  const hasAtLeast = (count: number): Rule => ({ has: { nthChild: count } });
  const list = {
    all: [ofKind("argument_list", "formal_parameters"), ...(arity > 0 ? [hasAtLeast(arity)] : [])],
    not: hasAtLeast(arity + 1),
  };
  const any = [{ precedes: list }, { follows: spelled("::") }];
  return { kind: "identifier", ...spelled(oldName(job)), any, ...inFileThatMentionsType(job) };
}

/** A single import whose last name stands nowhere in the code after the imports. */
function unusedImportRule(): Rule {
  const use = { all: [ofKind("identifier", "type_identifier"), { pattern: "$NAME" }], stopBy: "end" };
  const user = { not: { kind: "import_declaration" }, has: use, stopBy: "end" };
  return {
    kind: "import_declaration",
    all: [
      { not: { has: { kind: "asterisk" } } },
      { has: { kind: "scoped_identifier", has: { field: "name", pattern: "$NAME" } } },
      { not: { precedes: user } },
      // The annotations of a package come before the imports.
      { not: { follows: user } },
    ],
  };
}

function inFileThatMentionsType(job: Job): Rule {
  return within({ kind: "program", regex: lastName(typeOf(job)) });
}

function within(rule: Rule): Rule {
  return { inside: { ...rule, stopBy: "end" } };
}

function ofKind(...kinds: string[]): Rule {
  return { any: kinds.map((kind) => ({ kind })) };
}

function spelled(text: string): Rule {
  return { regex: `^${literally(text)}$` };
}
