<?xml version="1.0" encoding="UTF-8"?>
<!-- Only a list of what the driver needs: .ci/engines copies these into its folder. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>flowcert</groupId>
  <artifactId>operaton-driver</artifactId>
  <version>1</version>
  <dependencies>
    <dependency><groupId>org.operaton.bpm</groupId><artifactId>operaton-engine</artifactId><version>1.0.3</version></dependency>
    <dependency><groupId>org.operaton.bpm</groupId><artifactId>operaton-engine-plugin-connect</artifactId><version>1.0.3</version></dependency>
    <dependency><groupId>com.h2database</groupId><artifactId>h2</artifactId><version>2.3.232</version></dependency>
    <dependency><groupId>org.apache.groovy</groupId><artifactId>groovy-jsr223</artifactId><version>4.0.32</version></dependency>
    <dependency><groupId>com.google.code.gson</groupId><artifactId>gson</artifactId><version>2.13.1</version></dependency>
    <dependency><groupId>org.slf4j</groupId><artifactId>slf4j-nop</artifactId><version>2.0.17</version></dependency>
  </dependencies>
</project>
