import { ancestry } from "../model/hierarchy.ts";
import { CONSTRUCTOR, type MethodSymbol } from "../model/symbols.ts";

/** "value" depends on nothing that can change; "query" looks at state and changes none. */
export type Purity = "value" | "query";

const VALUES =
  /^java\.(?:lang\.(?:String|Math|StrictMath|Boolean|Byte|Short|Character|Integer|Long|Float|Double)|math\.Big\w+|time\.\w+)$/;
const IMPURE_VALUES =
  /^(?:random|now|getChars|getBytes|toChars|getInteger|getLong|getBoolean|transform|tick\w*|system\w*)$/;
/** By the contract of the interface or class, which an overrider is taken to keep. */
const QUERIES: readonly (readonly [owner: RegExp, methods: RegExp])[] = [
  [/^java\.lang\.Object$/, /^(?:equals|hashCode|toString|getClass)$/],
  [/^java\.lang\.(?:Enum|CharSequence|Comparable)$/, /^(?:name|ordinal|length|charAt|isEmpty|compareTo)$/],
  [/^java\.lang\.(?:Class|Throwable)$/, /^(?:get(?:Simple|Canonical|Type)?Name|getMessage|getCause|is[A-Z]\w*)$/],
  [
    /^java\.util\.(?:Collection|Map|Map\$Entry)$/,
    /^(?:size|isEmpty|contains\w*|get|getKey|getValue|indexOf|of|entry)$/,
  ],
  [/^java\.util\.Optional\w*$/, /^(?:is\w+|get\w*|orElse|of|ofNullable|empty)$/],
  [
    /^java\.util\.(?:Objects|Arrays)$/,
    /^(?:equals|deepEquals|isNull|nonNull|hash|hashCode|toString|deepToString|asList)$/,
  ],
  [/^java\.util\.Collections$/, /^(?:empty|singleton)\w*$/],
];
const PLAIN_CONSTRUCTORS =
  /^java\.(?:lang\.(?:Object|String\w*)|math\.Big\w+|util\.(?:(?:Array|Linked)(?:List|Deque)|(?:Linked)?Hash(?:Map|Set)))$/;

/** What is known of a method from the platform's documentation alone. */
export function purityOf({ owner, name, parameterTypes }: MethodSymbol): Purity | undefined {
  if (name === CONSTRUCTOR) return PLAIN_CONSTRUCTORS.test(owner.binaryName) ? "query" : undefined;
  if (VALUES.test(owner.binaryName)) {
    const isClosed = parameterTypes.every(
      (type) => type.kind === "primitive" || (type.kind === "declared" && VALUES.test(type.symbol.binaryName)),
    );
    return IMPURE_VALUES.test(name) ? undefined : isClosed ? "value" : "query";
  }
  const above = ancestry(owner).classes.filter((each) =>
    each.methodsNamed(name).some((method) => method.parameterTypes.length === parameterTypes.length),
  );
  const isQuery = above.some(({ binaryName }) =>
    QUERIES.some(([type, methods]) => type.test(binaryName) && methods.test(name)),
  );
  // A class of the project may count its calls, whatever the contract.
  return isQuery && owner.origin === "binary" ? "query" : undefined;
}
