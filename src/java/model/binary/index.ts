export { DamagedLibraryError } from "../provider.ts";
export { openJdk } from "./jdk.ts";
export { checkLibrary, openLibrary } from "./library.ts";
