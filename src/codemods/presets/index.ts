import { javaxToJakarta } from "./javax-to-jakarta.ts";
import type { Preset } from "./preset.ts";
import { recommended } from "./recommended.ts";

export const presets: readonly Preset[] = [recommended, javaxToJakarta];
