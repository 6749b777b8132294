@echo off
rem Runs mergescope. JAVA_HOME picks the JDK, and JAVA_OPTS adds options such as -Xmx8g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
set "LIB=%~dp0..\lib"
set "MAIN=dev.mergescope.internal.cli.Main"

rem Java passes over a missing jar, and a check without one might leave a kind of file out.
set "MISSING="
if not exist "%LIB%\jars.txt" set "MISSING=jars.txt"
if defined MISSING goto incomplete
for /f "usebackq delims=," %%J in ("%LIB%\jars.txt") do if not exist "%LIB%\%%~nJ-*.jar" set "MISSING=%%~nJ-*.jar"
if defined MISSING goto incomplete

rem A JVM that cannot start exits with 1, which here means findings. So a dry run comes first.
"%JAVA%" "@%LIB%\jvm.options" %JAVA_OPTS% -cp "%LIB%\*" --dry-run %MAIN% <nul >nul 2>&1 || goto failed
"%JAVA%" "@%LIB%\jvm.options" %JAVA_OPTS% -cp "%LIB%\*" %MAIN% %*
exit /b %ERRORLEVEL%

:failed
"%JAVA%" -version <nul >nul 2>&1 || goto unfit
"%JAVA%" -version <nul 2>&1 | findstr /r /c:"version .1\." /c:"version .9" /c:"version .1[0-6]" >nul && goto unfit
"%JAVA%" "@%LIB%\jvm.options" %JAVA_OPTS% -cp "%LIB%\*" --dry-run %MAIN% <nul 1>&2
echo error: Java could not start mergescope; check JAVA_OPTS, the free memory and the installation 1>&2
exit /b 2

:unfit
echo error: Java 17 or newer is needed; install a JDK, or set JAVA_HOME 1>&2
exit /b 2

:incomplete
echo error: lib\%MISSING% is missing; unpack the package again 1>&2
exit /b 2
