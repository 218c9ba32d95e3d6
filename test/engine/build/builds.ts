import { basename } from "node:path";
import { buildLayout } from "../../../src/engine/build/index.ts";
import { memorySnapshot, Workspace } from "../../../src/engine/files/index.ts";
import { folderOf, zipOf } from "../../java/model/binary/libraries.ts";

export const tag = (name, ...content) => `<${name}>${content.join("")}</${name}>`;

/** From `artifact:version`, in the group `g`. */
function coordinates(written) {
  const [artifact, version] = written.split(":");
  return tag("groupId", "g") + tag("artifactId", artifact) + (version ? tag("version", version) : "");
}

export const pom = (name, ...content) => tag("project", coordinates(name), ...content);
export const parent = (name) => tag("parent", coordinates(name));
export const on = (name, ...content) => tag("dependency", coordinates(name), ...content);
export const needs = (...all) => tag("dependencies", ...all.map((each) => (each.startsWith("<") ? each : on(each))));
export const manages = (...all) => tag("dependencyManagement", needs(...all));
export const scope = (name) => tag("scope", name);
export const bom = (name) => on(name, tag("type", "pom"), scope("import"));

/** A home folder whose Maven repository has these artifacts, each with what its POM says. */
export function homeWith(artifacts, others = {}) {
  const files = Object.entries(artifacts).flatMap(([name, content]) => {
    const [artifact, version] = name.split(":");
    const stem = `.m2/repository/g/${artifact}/${version}/${artifact}-${version}`;
    return [
      [`${stem}.pom`, pom(name, content)],
      [`${stem}.jar`, zipOf({ "a.txt": "" })],
    ];
  });
  return folderOf({ ...Object.fromEntries(files), ...others });
}

export function open(files, home = folderOf()) {
  const layout = buildLayout(Workspace.open(memorySnapshot(files)), { HOME: home, USERPROFILE: home });
  const set = (root) => layout.sourceSetOf(`${root}/A.java`, root);
  return {
    layout,
    set,
    jars: (root = "src/main/java") => set(root).libraries.map((path) => basename(path, ".jar")),
    sees: (root) => set(root).sees.map(({ name }) => name),
    problems: () => layout.problems.map(({ code, place }) => `${code} ${place.path}`),
  };
}
