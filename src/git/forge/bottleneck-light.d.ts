// The build without Redis, which Octokit's plugins use too. It ships no types of its own.
declare module "bottleneck/light.js" {
  export { default } from "bottleneck";
}
