export { DamagedLibraryError } from "../provider.ts";
export { type Jdk, type JdkOptions, openJdk } from "./jdk.ts";
export { checkLibrary, openLibrary } from "./library.ts";
