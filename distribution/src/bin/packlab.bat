@echo off
rem Runs an installed packlab on Windows. JAVA_HOME picks the JVM, and JAVA_OPTS adds options to it.
setlocal
set "PACKLAB_HOME=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
if not defined PACKLAB_PLUGINS set "PACKLAB_PLUGINS=%PACKLAB_HOME%\plugins"
if not defined PACKLAB_PYTHON set "PACKLAB_PYTHON=python"
"%JAVA%" -Xlog:disable -XX:-UsePerfData --add-exports=java.base/jdk.internal.module=ALL-UNNAMED %JAVA_OPTS% -cp "%PACKLAB_HOME%\lib\*" io.packlab.cli.Main %*
exit /b %ERRORLEVEL%
