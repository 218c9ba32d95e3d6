import { defineCodemod, type JavaProject, type Node, z } from "jsnipe";

const JUNIT_4 = "org.junit.Assert";
const JUNIT_5 = "org.junit.jupiter.api.Assertions";

/** JUnit 4 takes a message first, and JUnit 5 takes it last. JUnit 4 must be on the class path, to tell which has one. */
export default defineCodemod({
  id: "junit5-assertions",
  summary: "Use the assertions of JUnit 5.",
  options: z.strictObject({}),
  scope: "file",
  run({ project, edit }) {
    edit.rewrite(`${JUNIT_4}.assertThat($$all)`, "org.hamcrest.MatcherAssert.assertThat($$all)");
    edit.rewrite(`${JUNIT_4}.$assert($message, $$rest)`, `${JUNIT_5}.$assert($$rest, $message)`, {
      assert: (name) => formOf(name, project) === "with message",
    });
    edit.rewrite(`${JUNIT_4}.$assert($$all)`, `${JUNIT_5}.$assert($$all)`, {
      assert: (name) => formOf(name, project) === "plain",
    });
    for (const { node } of project.find(`${JUNIT_4}.$assert($$all)`, { assert: (name) => !formOf(name, project) }))
      edit.report(node, "This assertion has no plain counterpart in JUnit 5, or is not known.", "Change it by hand.");
  },
});

/** The overload tells, and the arguments do not: `assertEquals("a", b)` has no message. */
function formOf(name: Node, project: JavaProject): "plain" | "with message" | "hamcrest" | undefined {
  const method = project.symbolOf(name);
  if (method?.kind !== "method") return undefined;
  // JUnit 5 would compare the arrays themselves, and not their elements.
  if (method.name === "assertEquals" && method.parameterTypes.at(-1)?.kind === "array") return undefined;
  if (method.name === "assertThat") return "hamcrest";
  return method.parameterTypes[0]?.qualifiedName === "java.lang.String" ? "with message" : "plain";
}
