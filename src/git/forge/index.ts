export { locateForge } from "./locate.ts";
export { openForge } from "./open.ts";
export { credentialsFor, optionalTokenFor, tokenFor } from "./tokens.ts";
