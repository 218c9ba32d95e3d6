import { changeSignature } from "../src/codemods/change-signature.ts";
import { identifierAt, parseUnit } from "../src/java/syntax/index.ts";
import { javacBindings, placeOf } from "./bindings.ts";
import { attempt, runSweep, verdictOn } from "./sweep.ts";
import { textOf } from "./sweep-renames.ts";

await runSweep({
  script: import.meta.url,
  corpora: ["guava"],
  count: 50,
  mostRefused: 0.5,
  async series({ jdk, corpus, files, javac }) {
    // No selector names what is in a local or anonymous class (JLS 13.1).
    const named = [...javacBindings(jdk, corpus).signatures].filter(
      ([, each]) => /#\w+\(.*,/.test(each) && !/\$\d/.test(each),
    );
    const places = new Map(named.map(([place, signature]) => [signature, place]));
    return [
      {
        name: "methods with several parameters",
        candidates: [...places.keys()],
        async judge(method) {
          const { path = "", offset = 0 } = placeOf(places.get(method) ?? "") ?? {};
          const declaration = identifierAt(parseUnit(path, textOf(files, path)), offset)?.parent;
          if (declaration?.kind !== "MethodDeclaration") return undefined;
          const parameters = declaration.parameters.map(({ name }) => name.text).reverse();
          const changed = await attempt({ codemod: changeSignature, options: { method, parameters } }, corpus, files);
          if ("outcome" in changed) return changed;
          // A lambda implements a method without spelling its name.
          const owner = declaration.getParent("TypeDeclaration");
          const words = owner?.form === "interface" ? undefined : [declaration.name.text];
          const { errors } = await (await javac()).compile(changed, words);
          return verdictOn(errors.map((error) => `javac: ${error}`));
        },
      },
    ];
  },
});
