@echo off
rem Runs Ghostwright on Java 17 or later. JAVA_HOME and JAVA_OPTS are honoured.
setlocal

set "GHOSTWRIGHT_JAVA=java.exe"
if not defined JAVA_HOME goto search
set "GHOSTWRIGHT_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%GHOSTWRIGHT_JAVA%" goto run
goto missing

:search
where java.exe >nul 2>&1
if errorlevel 1 goto missing

:run
rem ALL-SYSTEM turns the vector module on, and still starts a Java that lacks it.
"%GHOSTWRIGHT_JAVA%" --add-modules=ALL-SYSTEM -XX:MaxRAMPercentage=80 %JAVA_OPTS% -cp "%~dp0..\lib\*" org.ghostwright.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo ghostwright: there is no "%GHOSTWRIGHT_JAVA%"; install Java 17 or later, and put it on the PATH or in JAVA_HOME 1>&2
exit /b 2
