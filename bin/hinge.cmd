@echo off
rem Starts Hinge on Windows. JAVA_HOME and HINGE_OPTS work as for bin/hinge.
rem A checkout is built only if its jar is missing: after a change, run mvn -Dquick -Dmaven.test.skip package.
setlocal
for %%F in ("%~dp0..") do set "HINGE_HOME=%%~fF"
set "HINGE_JAVA=java"
if defined JAVA_HOME set "HINGE_JAVA=%JAVA_HOME%\bin\java.exe"

set "HINGE_LIB=%HINGE_HOME%\lib"
if not exist "%HINGE_HOME%\pom.xml" goto run
set "HINGE_LIB=%HINGE_HOME%\target\lib"
if exist "%HINGE_LIB%\hinge.jar" goto run
call mvn --batch-mode --quiet -f "%HINGE_HOME%\pom.xml" -Dquick -Dmaven.test.skip package 1>&2
if errorlevel 1 exit /b 1

:run
"%HINGE_JAVA%" "@%HINGE_HOME%\conf\jvm.options" "-Dhinge.home=%HINGE_HOME%" %HINGE_OPTS% -cp "%HINGE_LIB%\*" org.hingesvm.internal.cli.Main %*
exit /b %ERRORLEVEL%
