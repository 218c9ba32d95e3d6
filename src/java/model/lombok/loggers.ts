import { Flag } from "../symbols.ts";
import { type Type, UNKNOWN } from "../types.ts";
import { accessOf, annotationOn } from "./annotations.ts";
import type { Draft } from "./draft.ts";
import { generatedField } from "./generated.ts";

const LOGGERS = new Map([
  ["extern.apachecommons.CommonsLog", "org.apache.commons.logging.Log"],
  ["extern.flogger.Flogger", "com.google.common.flogger.FluentLogger"],
  ["extern.java.Log", "java.util.logging.Logger"],
  ["extern.jbosslog.JBossLog", "org.jboss.logging.Logger"],
  ["extern.log4j.Log4j", "org.apache.log4j.Logger"],
  ["extern.log4j.Log4j2", "org.apache.logging.log4j.Logger"],
  ["extern.slf4j.Slf4j", "org.slf4j.Logger"],
  ["extern.slf4j.XSlf4j", "org.slf4j.ext.XLogger"],
]);

export function addLogger({ owner, header, members, site: { config, environment } }: Draft): void {
  const kind = [...LOGGERS.keys(), "CustomLog"].find((each) => annotationOn(header, each));
  if (!kind) return;
  const name = config.text("log.fieldName") ?? "log";
  const access = accessOf(annotationOn(header, kind), "access", "PRIVATE");
  if (access === undefined || members.fields.some((field) => field.name === name)) return;
  // `my.Logger my.Loggers.create(NAME)`; without the first word, the factory's class is the logger's.
  const custom = /^([^\s(]+)\s+[^\s(]+\(|^([^\s(]+)\.[^.(]+\(/.exec(config.text("log.custom.declaration") ?? "");
  const typeName = LOGGERS.get(kind) ?? custom?.[1] ?? custom?.[2];
  const type = (): Type => (typeName ? environment.classPath.type(typeName) : UNKNOWN);
  const flags = access | Flag.final | (config.flag("log.fieldIsStatic") === false ? 0 : Flag.static);
  members.fields.push(generatedField(owner, name, flags, type));
}
