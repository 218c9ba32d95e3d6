export { locateForge } from "./locate.ts";
export { credentialsFor, optionalTokenFor, tokenFor } from "./tokens.ts";
