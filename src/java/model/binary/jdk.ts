import { once } from "../../syntax/memoize.ts";
import { DamagedLibraryError, type Library } from "../provider.ts";
import { findInstalledJdk, type InstalledJdk, jdkIn } from "./installed-jdk.ts";
import { INDEX_RELEASE, openShippedIndex, shippedIndexPath } from "./shipped-index.ts";
import { firstOf, libraryOf } from "./store.ts";

export interface Jdk extends Library {
  /** The feature release, such as 17. */
  readonly version: number;
  /** Whether the shipped index answers first. */
  readonly shipped: boolean;
}

export interface JdkOptions {
  /** The release that the build declares. */
  readonly release?: number | undefined;
  readonly env?: NodeJS.ProcessEnv | undefined;
}

const indexStore = once(() => openShippedIndex(shippedIndexPath()));
const installedAlone = new Map<InstalledJdk, Jdk>();
const shippedOver = new Map<InstalledJdk | undefined, Jdk>();

/** The platform's classes. `JSNIPE_JDK` names a JDK's home, or is `shipped`, to settle the choice. */
export function openJdk({ release, env = process.env }: JdkOptions = {}): Jdk {
  const chosen = env.JSNIPE_JDK;
  if (chosen === "shipped") return shippedJdk();
  if (chosen) {
    const jdk = jdkIn(chosen);
    if (jdk) return installedJdk(jdk);
    throw new DamagedLibraryError(chosen, "JSNIPE_JDK names it, but it has no readable lib/modules, jmods or rt.jar");
  }
  const found = findInstalledJdk(env);
  if (!found) return shippedJdk();
  if (found.version >= Math.min(release ?? INDEX_RELEASE, INDEX_RELEASE)) return installedJdk(found);
  // Code that declares no release may use newer classes than the default JDK has, or that JDK's internal ones.
  return shippedJdk(release === undefined ? found : undefined);
}

function installedJdk(installed: InstalledJdk): Jdk {
  const { home, store, version } = installed;
  const jdk = installedAlone.get(installed) ?? { ...libraryOf(home, () => store), version, shipped: false };
  installedAlone.set(installed, jdk);
  return jdk;
}

function shippedJdk(fallback?: InstalledJdk): Jdk {
  const store = fallback ? firstOf([indexStore(), fallback.store]) : indexStore();
  const jdk = shippedOver.get(fallback) ?? {
    ...libraryOf(shippedIndexPath(), () => store),
    version: INDEX_RELEASE,
    shipped: true,
  };
  shippedOver.set(fallback, jdk);
  return jdk;
}
