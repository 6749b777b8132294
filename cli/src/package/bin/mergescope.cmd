@echo off
rem Runs mergescope. JAVA_HOME picks the JDK, and JAVA_OPTS adds options such as -Xmx8g.
setlocal

set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1 || goto missing

"%JAVA%" "@%~dp0..\lib\jvm.options" %JAVA_OPTS% -cp "%~dp0..\lib\*" dev.mergescope.internal.cli.Main %*
exit /b %ERRORLEVEL%

:missing
echo error: Java 17 or newer is needed; install a JDK, or set JAVA_HOME 1>&2
exit /b 2
