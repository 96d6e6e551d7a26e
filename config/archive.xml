<?xml version="1.0" encoding="UTF-8"?>
<!-- The archive that runs anywhere on a JRE: target/hinge-VERSION.tar.gz. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0"
          xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
          xsi:schemaLocation="http://maven.apache.org/ASSEMBLY/2.2.0 https://maven.apache.org/xsd/assembly-2.2.0.xsd">
  <id>archive</id>
  <formats>
    <format>tar.gz</format>
  </formats>
  <fileSets>
    <fileSet>
      <directory>bin</directory>
      <fileMode>0755</fileMode>
    </fileSet>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory/>
      <includes>
        <include>conf/**</include>
        <include>datasets/**</include>
        <include>docs/**</include>
        <include>models/README.md</include>
        <include>models/*/*</include>
        <include>CONTRIBUTING.md</include>
        <include>README.md</include>
        <include>LICENSE</include>
        <include>NOTICE</include>
      </includes>
      <fileMode>0644</fileMode>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <fileMode>0644</fileMode>
      <excludes>
        <exclude>tw.edu.ntu.csie:libsvm</exclude>
      </excludes>
    </dependencySet>
  </dependencySets>
</assembly>
