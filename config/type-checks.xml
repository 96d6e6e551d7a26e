<?xml version="1.0" encoding="UTF-8"?>
<!-- Compiles a module's main source once more with javac -Xlint, Error Prone and NullAway, and fails on any
     warning. -Werror cannot do that: javac 17 has no way to silence its notice about an incubator module. -->
<project default="check">
  <target name="check">
    <dirname property="config" file="${ant.file}"/>
    <property name="out" location="${project.build.directory}/type-checks"/>
    <mkdir dir="${out}"/>
    <pathconvert property="sources" pathsep="${line.separator}" dirsep="/">
      <fileset dir="${basedir}/src/main/java" includes="**/*.java"/>
      <globmapper from="*" to="&quot;*&quot;"/>
    </pathconvert>
    <echo file="${out}/sources" message="${sources}"/>
    <condition property="pathOption" value="--module-path" else="--class-path">
      <available file="${basedir}/src/main/java/module-info.java"/>
    </condition>
    <exec executable="${java.home}/bin/javac" outputproperty="findings" resultproperty="status">
      <arg value="-J-XX:VMOptionsFile=${config}/../.mvn/jvm.config"/>
      <arg line="--add-modules jdk.incubator.vector -encoding UTF-8 -Xlint:all,-processing,-path,-classfile,-requires-automatic"/>
      <arg line="-XDcompilePolicy=simple --should-stop=ifError=FLOW -XDaddTypeAnnotationsToSymbol=true"/>
      <!-- Records here carry primitive arrays on purpose and are never compared. -->
      <arg value="-Xplugin:ErrorProne -Xep:NullAway:ERROR -XepOpt:NullAway:AnnotatedPackages=org.hingesvm -Xep:ArrayRecordComponent:OFF"/>
      <arg value="-processorpath"/>
      <arg pathref="maven.plugin.classpath"/>
      <arg value="${pathOption}"/>
      <arg pathref="maven.compile.classpath"/>
      <arg value="-d"/>
      <arg file="${out}"/>
      <arg value="@${out}/sources"/>
    </exec>
    <fail message="${findings}">
      <condition>
        <or>
          <isfailure code="${status}"/>
          <matches string="${findings}" pattern="\.java:\d+: "/>
        </or>
      </condition>
    </fail>
  </target>
</project>
