import { javaxToJakarta } from "./javax-to-jakarta.ts";
import type { Preset } from "./preset.ts";

export const presets: readonly Preset[] = [javaxToJakarta];
