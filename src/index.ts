export * from "./cli/config/typed.ts";
