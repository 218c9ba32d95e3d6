import type { FieldDeclaration, MethodDeclaration, ModifierKeyword, TypeDeclaration } from "../../syntax/index.ts";
import { addedFlags } from "../lombok/flags.ts";
import { Flag } from "../symbols.ts";
import type { SourceEnvironment } from "./environment.ts";

const FLAGS: Readonly<Partial<Record<ModifierKeyword, number>>> = Flag;

export function flagsOf(
  { lombok }: SourceEnvironment,
  declaration: FieldDeclaration | MethodDeclaration | TypeDeclaration,
): number {
  const written = declaration.modifiers.reduce((flags, { keyword }) => flags | (FLAGS[keyword] ?? 0), 0);
  return lombok ? written | addedFlags(declaration, written, lombok.config) : written;
}
