import type { Preset, PresetEntry } from "./preset.ts";

/** One API of Jakarta EE 9. Every package is written without its `javax.` or `jakarta.`. */
type Api = readonly [packageName: string, artifact: string, version: string, byHand?: string];

const NAMESPACE = "https://jakarta.ee/xml/ns";

/** Only these moved. The rest of `javax` is the JDK's (`sql`, `naming`, most of `xml`) or another project's (`cache`). */
const APIS: readonly Api[] = [
  ["activation", "jakarta.activation:jakarta.activation-api", "2.0"],
  [
    "annotation",
    "jakarta.annotation:jakarta.annotation-api",
    "2.0",
    "Keep JSR 305 if you use its @Nullable or the like.",
  ],
  ["batch", "jakarta.batch:jakarta.batch-api", "2.0", descriptors("job files and batch.xml")],
  ["decorator", "jakarta.enterprise:jakarta.enterprise.cdi-api", "3.0"],
  ["ejb", "jakarta.ejb:jakarta.ejb-api", "4.0", descriptors("ejb-jar.xml")],
  ["el", "jakarta.el:jakarta.el-api", "4.0"],
  ["enterprise", "jakarta.enterprise:jakarta.enterprise.cdi-api", "3.0", descriptors("beans.xml")],
  ["enterprise.concurrent", "jakarta.enterprise.concurrent:jakarta.enterprise.concurrent-api", "2.0"],
  ["faces", "jakarta.faces:jakarta.faces-api", "3.0", descriptors("faces-config.xml and tag libraries")],
  ["inject", "jakarta.inject:jakarta.inject-api", "2.0"],
  ["interceptor", "jakarta.interceptor:jakarta.interceptor-api", "2.0"],
  ["jms", "jakarta.jms:jakarta.jms-api", "3.0"],
  ["json", "jakarta.json:jakarta.json-api", "2.0"],
  ["json.bind", "jakarta.json.bind:jakarta.json.bind-api", "2.0"],
  ["jws", "jakarta.jws:jakarta.jws-api", "3.0"],
  ["mail", "jakarta.mail:jakarta.mail-api", "2.0"],
  [
    "persistence",
    "jakarta.persistence:jakarta.persistence-api",
    "3.0",
    `${descriptors("persistence.xml", "persistence")} That of orm.xml is ${NAMESPACE}/persistence/orm.`,
  ],
  ["resource", "jakarta.resource:jakarta.resource-api", "2.0", descriptors("ra.xml")],
  ["security.auth.message", "jakarta.authentication:jakarta.authentication-api", "2.0"],
  ["security.enterprise", "jakarta.security.enterprise:jakarta.security.enterprise-api", "2.0"],
  ["security.jacc", "jakarta.authorization:jakarta.authorization-api", "2.0"],
  [
    "servlet",
    "jakarta.servlet:jakarta.servlet-api",
    "5.0",
    `${descriptors("web.xml")} Change the names in .jsp and .tag files, which are not edited.`,
  ],
  ["servlet.jsp", "jakarta.servlet.jsp:jakarta.servlet.jsp-api", "3.0", descriptors(".tld files")],
  ["servlet.jsp.jstl", "jakarta.servlet.jsp.jstl:jakarta.servlet.jsp.jstl-api", "2.0"],
  ["transaction", "jakarta.transaction:jakarta.transaction-api", "2.0"],
  [
    "validation",
    "jakarta.validation:jakarta.validation-api",
    "3.0",
    descriptors("validation.xml", "validation/configuration"),
  ],
  ["websocket", "jakarta.websocket:jakarta.websocket-api", "2.0"],
  ["ws.rs", "jakarta.ws.rs:jakarta.ws.rs-api", "3.0"],
  ["xml.bind", "jakarta.xml.bind:jakarta.xml.bind-api", "3.0", descriptors("binding files", "jaxb")],
  ["xml.soap", "jakarta.xml.soap:jakarta.xml.soap-api", "2.0"],
  ["xml.ws", "jakarta.xml.ws:jakarta.xml.ws-api", "3.0", descriptors("binding files", "jaxws")],
];

/** JSR 305 shares `javax.annotation`, so there both sides are listed: a wildcard import may serve either. */
const COMMON_ANNOTATIONS = words(
  "Generated ManagedBean PostConstruct PreDestroy Priority Resource Resources security sql",
);
const JSR_305 =
  words(`CheckForNull CheckForSigned CheckReturnValue Detainted MatchesPattern Nonnegative Nonnull Nullable
  OverridingMethodsMustInvokeSuper ParametersAreNonnullByDefault ParametersAreNullableByDefault PropertyKey RegEx Signed
  Syntax Tainted Untainted WillClose WillCloseWhenClosed WillNotClose concurrent meta`);

/** What lies within a package that moved, and did not: the JDK's, JSR 305's, and an API that Jakarta EE 9 dropped. */
const STAYING = ["annotation.processing", "transaction.xa", "enterprise.deploy", ...within("annotation", JSR_305)];

export const javaxToJakarta: Preset = {
  name: "javax-to-jakarta",
  summary: "Move from Java EE's javax packages to Jakarta EE 9's, and tell which dependencies to change.",
  codemods: APIS.map(entryOf),
};

function entryOf([packageName, artifact, version, byHand]: Api): PresetEntry {
  const from = `javax.${packageName}`;
  // An API below another has an artifact of its own, and so its own entry and note.
  const others = [...STAYING, ...APIS.map(([each]) => each)].filter((each) => each.startsWith(`${packageName}.`));
  const dependency = `In the build, replace the dependency that provides ${from} with ${artifact} ${version} or later.`;
  return {
    use: "replace-package",
    from,
    to: `jakarta.${packageName}`,
    except: within("javax", others),
    only: packageName === "annotation" ? within(from, COMMON_ANNOTATIONS) : undefined,
    note: [dependency, "Whatever implements it, and any `requires` of its module, must follow.", byHand ?? []]
      .flat()
      .join("\n"),
  };
}

function descriptors(files: string, schema = "jakartaee"): string {
  return `Give ${files} the namespace ${NAMESPACE}/${schema}, with its schema and version.`;
}

function within(packageName: string, names: readonly string[]): string[] {
  return names.map((name) => `${packageName}.${name}`);
}

function words(text: string): string[] {
  return text.split(/\s+/);
}
