const XML =
  /\.(?:xml|xsd|xsl|xslt|xhtml|xmi|xjb|wsdl|wadl|tld|fxml|jrxml|jspx|tagx|jelly|jnlp|bpmn|dmn|exsd|launch|pom)$/i;
const PROPERTIES = /\.properties$|(?:^|\/)META-INF\/(?:[^/]+\.factories|spring\.handlers)$/i;
const OTHER_RESOURCE = /\.(?:ya?ml|json|gradle|gradle\.kts|mf|imports)$|(?:^|\/)spring\.factories$/i;
const UTF_8_FORMAT = /\.(?:ya?ml|json|kts|mf|imports)$/i;
const SERVICE = /(?:^|\/)META-INF\/services\/[^/]+$/;
const OWN_CONFIG = /(?:^|\/)codemods\.config\.[^/]+$/;
const ONLY_READ = /\.(?:toml|kt|kts|groovy|scala)$|(?:^|\/)(?:\.editorconfig|lombok\.config|\.mvn\/maven\.config)$/;

export function isJava(path: string): boolean {
  return path.endsWith(".java");
}

export function isOtherLanguage(path: string): boolean {
  return /\.(?:kt|groovy|scala)$/.test(path);
}

export function isXml(path: string): boolean {
  return XML.test(path);
}

/** Whether `java.util.Properties` reads the file, so that it understands unicode escapes. */
export function isProperties(path: string): boolean {
  return PROPERTIES.test(path);
}

/** A provider list of `ServiceLoader`, which is named after a type. */
export function isServiceFile(path: string): boolean {
  return SERVICE.test(path) && !isJava(path);
}

/** Whether what reads the file takes it as UTF-8, whatever encoding the build declares for sources. */
export function isUtf8Format(path: string): boolean {
  return isXml(path) || UTF_8_FORMAT.test(path) || isServiceFile(path);
}

/** A resource or build file, in which a type's qualified name follows the type. */
export function isResource(path: string): boolean {
  if (isJava(path) || OWN_CONFIG.test(path)) return false;
  return isXml(path) || isProperties(path) || OTHER_RESOURCE.test(path) || isServiceFile(path);
}

/** Whether a run may want the file's bytes. */
export function isReadByEngine(path: string): boolean {
  return isJava(path) || isResource(path) || ONLY_READ.test(path) || OWN_CONFIG.test(path);
}
