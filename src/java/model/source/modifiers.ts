import type { Modifier, ModifierKeyword } from "../../syntax/index.ts";
import { Flag } from "../symbols.ts";

const FLAGS: Readonly<Partial<Record<ModifierKeyword, number>>> = Flag;

export function flagsOf(modifiers: readonly Modifier[]): number {
  return modifiers.reduce((flags, { keyword }) => flags | (FLAGS[keyword] ?? 0), 0);
}
