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
rem Leave out each default whose flag the user's variables name. Files of options are not looked into.
setlocal EnableDelayedExpansion
set "CHOSEN= !JAVA_TOOL_OPTIONS! !JDK_JAVA_OPTIONS! !HINGE_OPTS! !_JAVA_OPTIONS!"
set "KEPT="
for /f "usebackq eol=# tokens=1* delims==" %%A in ("!HINGE_HOME!\conf\jvm.options") do (
  set "OPTION=%%A"
  if not "%%B"=="" set "OPTION=%%A=%%B"
  set "NAMES=%%A"
  set "NAMES=!NAMES:-XX:+=!"
  if "%%A"=="-XX:+UseSerialGC" set "NAMES=UseSerialGC +UseParallelGC +UseG1GC +UseZGC +UseShenandoahGC +UseEpsilonGC +AggressiveHeap"
  if "%%A"=="-XX:MaxRAMPercentage" set "NAMES=MaxRAMPercentage MaxRAMFraction"
  if "%%A"=="-XX:CompileCommand" set "NAMES="
  if "!OPTION:~0,2!"=="--" set "NAMES="
  for %%N in (!NAMES!) do if not "!CHOSEN:%%N=!"=="!CHOSEN!" set "OPTION="
  set "KEPT=!KEPT! !OPTION!"
)
endlocal & set "HINGE_DEFAULTS=%KEPT%"

"%HINGE_JAVA%" %HINGE_DEFAULTS% "-Dhinge.home=%HINGE_HOME%" %HINGE_OPTS% -cp "%HINGE_LIB%\*" org.hingesvm.internal.cli.Main %*
exit /b %ERRORLEVEL%
