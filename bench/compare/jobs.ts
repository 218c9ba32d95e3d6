export const JOB_KINDS = ["type", "field", "method", "package", "imports"] as const;
export type JobKind = (typeof JOB_KINDS)[number];

export interface Job {
  readonly kind: JobKind;
  /** `shop.Cart`, `shop.Cart#total`, `shop.Cart#add(int)` or `shop`, with a top-level type. Empty for imports. */
  readonly from: string;
  /** A simple name, or a package's whole name. The corpus must not use it yet. */
  readonly to: string;
}

const IMPORTS: Job = { kind: "imports", from: "", to: "" };

/** Each type and member has namesakes, so that replacing its name as text would not do. */
export const JOBS: ReadonlyMap<string, readonly Job[]> = new Map([
  [
    "guava",
    [
      { kind: "type", from: "com.google.common.base.Function", to: "Transform" },
      { kind: "field", from: "com.google.common.collect.Range#lowerBound", to: "lowerLimitCut" },
      { kind: "method", from: "com.google.common.collect.Multiset#count(java.lang.Object)", to: "occurrencesOf" },
      { kind: "package", from: "com.google.common.primitives", to: "com.google.common.scalars" },
      IMPORTS,
    ],
  ],
  [
    "java.base",
    [
      { kind: "type", from: "java.security.Provider", to: "CryptoProvider" },
      { kind: "field", from: "sun.security.util.DerValue#tag", to: "derTagByte" },
      { kind: "method", from: "java.security.Key#getAlgorithm()", to: "keyAlgorithmName" },
      { kind: "package", from: "java.util.zip", to: "java.util.compress" },
      IMPORTS,
    ],
  ],
  // Small, for trying a change to the comparison itself.
  [
    "commons-lang3",
    [
      { kind: "type", from: "org.apache.commons.lang3.stream.Streams", to: "MoreStreams" },
      { kind: "field", from: "org.apache.commons.lang3.tuple.MutablePair#left", to: "leftPart" },
      { kind: "method", from: "org.apache.commons.lang3.mutable.Mutable#getValue()", to: "currentValue" },
      { kind: "package", from: "org.apache.commons.lang3.tuple", to: "org.apache.commons.lang3.pairs" },
      IMPORTS,
    ],
  ],
]);

/** The name that the job takes away: a simple one, or a package's whole name. */
export function oldName({ kind, from }: Job): string {
  return kind === "package" ? from : lastName(from.replace(/\(.*/, ""));
}

/** The qualified name of the type that is renamed, or that declares the member. */
export function typeOf({ from }: Job): string {
  return from.replace(/#.*/, "");
}

export function lastName(name: string): string {
  return name.replace(/.*[.#]/, "");
}

export function packageOf(type: string): string {
  return type.slice(0, type.lastIndexOf("."));
}

/** Where a file of the corpus belongs after the job. */
export function pathAfter({ kind, from, to }: Job, path: string): string {
  const place = from.replaceAll(".", "/");
  if (kind === "type" && path === `${place}.java`) return path.replace(/[^/]+$/, `${to}.java`);
  if (kind === "package" && path.startsWith(`${place}/`)) return to.replaceAll(".", "/") + path.slice(place.length);
  return path;
}

/** As a regular expression, for JavaScript and for Rust. */
export function literally(name: string): string {
  return name.replaceAll(".", "\\.");
}
