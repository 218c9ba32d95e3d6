/** In rising order. A release has no qualifier, and any other word comes after these. */
const QUALIFIERS = ["alpha", "beta", "milestone", "rc", "snapshot", "", "sp"];
const ALIASES = new Map(
  Object.entries({ a: "alpha", b: "beta", m: "milestone", cr: "rc", ga: "", final: "", release: "" }),
);
const INTERVAL = /([[(\]])([^[\]()]*)([\])[])/g;

/** Maven's order: `1.9` < `1.10-rc1` < `1.10-SNAPSHOT` < `1.10` = `1.10.0.Final`. */
export function compareVersions(a: string, b: string): number {
  if (a === b) return 0;
  const [left, right] = [partsOf(a), partsOf(b)];
  for (let at = 0; at < Math.max(left.length, right.length); at++) {
    const order = compareParts(left[at], right[at]);
    if (order !== 0) return order;
  }
  return 0;
}

export function highest(versions: readonly string[]): string | undefined {
  return versions.toSorted(compareVersions).at(-1);
}

/** Whether it leaves a choice: `[1,2)`, `LATEST`, or Gradle's `1.+` and `latest.release`. */
export function isRange(version: string): boolean {
  return /^[[(\]]|\+$|^(?:LATEST|RELEASE|latest\.\w+)$/.test(version);
}

export function satisfies(version: string, wanted: string): boolean {
  if (!isRange(wanted)) return version === wanted;
  if (wanted.endsWith("+")) return version.startsWith(wanted.slice(0, -1));
  if (/^l|^R/i.test(wanted)) return !(/release/i.test(wanted) && version.endsWith("-SNAPSHOT"));
  return [...wanted.matchAll(INTERVAL)].some(([, open, bounds = "", close]) => {
    const [low = "", high = low] = bounds.split(",").map((bound) => bound.trim());
    const isAbove = low === "" || compareVersions(version, low) >= (open === "[" ? 0 : 1);
    return isAbove && (high === "" || compareVersions(high, version) >= (close === "]" ? 0 : 1));
  });
}

function partsOf(version: string): (number | string)[] {
  const words = version.toLowerCase().match(/\d+|[a-z]+/g) ?? [];
  const parts: (number | string)[] = [];
  for (const word of words) {
    const isNumber = /^\d/.test(word);
    // `1.0-rc1` is `1-rc1`.
    while (!isNumber && parts.length > 1 && parts.at(-1) === 0) parts.pop();
    parts.push(isNumber ? Number(word) : (ALIASES.get(word) ?? word));
  }
  return parts;
}

function compareParts(a: number | string | undefined, b: number | string | undefined): number {
  const left = a ?? (typeof b === "number" ? 0 : "");
  const right = b ?? (typeof a === "number" ? 0 : "");
  if (typeof left === "number") return typeof right === "number" ? Math.sign(left - right) : 1;
  if (typeof right === "number") return -1;
  const rank = (word: string): number => (QUALIFIERS.includes(word) ? QUALIFIERS.indexOf(word) : QUALIFIERS.length);
  return Math.sign(rank(left) - rank(right)) || Number(left > right) - Number(left < right);
}
