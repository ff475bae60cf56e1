@echo off
rem Runs contomo. JAVA_HOME picks the JDK, and CONTOMO_OPTS holds further JVM options.
setlocal
set "CONTOMO_JAVA=java.exe"
if defined JAVA_HOME set "CONTOMO_JAVA=%JAVA_HOME%\bin\java.exe"
if exist "%CONTOMO_JAVA%" goto run
if not defined JAVA_HOME where /q java.exe && goto run
echo contomo: Java was not found. Install a JDK, 17 or later, or set JAVA_HOME. 1>&2
exit /b 1

:run
"%CONTOMO_JAVA%" -XX:MaxRAMPercentage=75 -XX:-UsePerfData %CONTOMO_OPTS% -jar "%~dp0..\lib\contomo-cli.jar" %*
exit /b %ERRORLEVEL%
