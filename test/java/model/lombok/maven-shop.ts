import { LOMBOK_VERSION } from "./real-lombok.ts";

const coordinates = (group, artifact, version) =>
  `<groupId>${group}</groupId><artifactId>${artifact}</artifactId>${version ? `<version>${version}</version>` : ""}`;
const LOMBOK = coordinates("org.projectlombok", "lombok", LOMBOK_VERSION);

const pom = (body) => `<project><modelVersion>4.0.0</modelVersion>${body}</project>\n`;
const modulePom = (name, dependency) =>
  pom(`
  <parent>${coordinates("shop", "parent", "1")}</parent>
  <artifactId>${name}</artifactId>
  <dependencies><dependency>${dependency}</dependency></dependencies>`);

/**
 * Neither rename can be decided without Commons Lang, which `app` has only through `core`: `Pair` hands the item back,
 * and `MutableInt` might declare `count`.
 */
export const SHOP = {
  ".gitignore": "target/\n",
  "lombok.config": "config.stopBubbling = true\nlombok.accessors.chain = true\n",
  "pom.xml": pom(`
  ${coordinates("shop", "parent", "1")}
  <packaging>pom</packaging>
  <modules><module>core</module><module>app</module></modules>
  <properties><maven.compiler.release>17</maven.compiler.release></properties>
  <dependencyManagement><dependencies>
    <dependency>${coordinates("org.apache.commons", "commons-lang3", "3.17.0")}</dependency>
  </dependencies></dependencyManagement>
  <dependencies><dependency>${LOMBOK}<scope>provided</scope></dependency></dependencies>
  <build><plugins>
    <plugin>${coordinates("org.apache.maven.plugins", "maven-resources-plugin", "3.3.1")}</plugin>
    <plugin>
      ${coordinates("org.apache.maven.plugins", "maven-compiler-plugin", "3.14.1")}
      <configuration><annotationProcessorPaths><path>${LOMBOK}</path></annotationProcessorPaths></configuration>
    </plugin>
  </plugins></build>`),
  "core/pom.xml": modulePom("core", coordinates("org.apache.commons", "commons-lang3")),
  "core/src/main/java/shop/Item.java": `package shop;

@lombok.Data
@lombok.Builder
@lombok.ToString(of = "cost")
public class Item {
    private int cost;
}
`,
  "core/src/main/java/shop/Tally.java": `package shop;

public class Tally extends org.apache.commons.lang3.mutable.MutableInt {
    public void count(int cents) { add(cents); }
}
`,
  "app/pom.xml": modulePom("app", coordinates("shop", "core", "1")),
  "app/src/main/java/app/Till.java": `package app;

import lombok.val;
import org.apache.commons.lang3.tuple.Pair;
import shop.Item;
import shop.Tally;

class Till {
    void sell(Tally tally) {
        val line = Pair.of("tea", Item.builder().cost(3).build());
        tally.count(line.getRight().setCost(4).getCost());
    }
}
`,
};
