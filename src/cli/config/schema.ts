import { z } from "zod";

// A file is in if any glob matches, so `["src/**", "!src/gen/**"]` would take in every file there is.
const glob = z
  .string()
  .min(1)
  .refine((text) => !text.startsWith("!"), "must not start with `!`: use include and exclude together");
const globs = z.array(glob).optional();

/** What every entry takes beside its codemod's own options. */
export const entrySchema = z.strictObject({
  name: z.string().min(1).optional().describe("Selects the entry on the command line."),
  message: z.string().trim().min(1).optional().describe("The message of the codemod's commit."),
  note: z.string().trim().min(1).optional().describe("Shown as a warning where this codemod changed something."),
  include: globs.describe("Globs of the only files that this codemod may edit."),
  exclude: globs.describe("Globs of files that this codemod must not edit."),
});

/** A config, short of its entries. */
export const settingsSchema = z.strictObject({
  classpath: z
    .array(z.string().min(1))
    .optional()
    .describe(
      "Jars and folders of class files that the code compiles against. The last part of a path may hold a `*`.",
    ),
  include: globs.describe("Globs of the only files that may be edited."),
  exclude: globs.describe("Globs of files that must not be edited."),
  encoding: z.string().min(1).optional().describe("The encoding of the sources, such as `Shift_JIS`."),
  unresolved: z
    .enum(["refuse", "skip"])
    .default("refuse")
    .describe("What to do about a use that a missing library makes undecidable: refuse, or skip it with a warning."),
});

export const codemodList = z.array(z.unknown()).describe("The codemods, which run in this order.");

export const presetSchema = z.strictObject({
  $schema: z.string().optional().describe("Where editors find this schema."),
  presets: z
    .array(z.string().min(1))
    .optional()
    .describe("Lists of codemods that run first: built-in names, npm packages, or files that start with `./`."),
  codemods: codemodList.optional().describe(codemodList.description ?? ""),
});

/** Where the token goes is for the command line alone to say, so a config names no forge. */
export const pullSchema = z.strictObject({
  branch: z.string().min(1).optional().describe("The bot's branch."),
  base: z.string().min(1).optional().describe("The branch to start from and merge into."),
  title: z.string().trim().min(1).optional().describe("The pull request's title."),
  labels: z.array(z.string().min(1)).optional().describe("Labels for a new pull request."),
  reviewers: z.array(z.string().min(1)).optional().describe("Reviewers for a new pull request."),
  draft: z.boolean().optional().describe("Whether it is opened as a draft."),
});

export const botSchema = z.strictObject({
  pr: pullSchema.optional().describe("What `jsnipe pr` and `jsnipe fleet` do where no flag says otherwise."),
});

export const configSchema = settingsSchema.extend({ ...presetSchema.shape, ...botSchema.shape });
