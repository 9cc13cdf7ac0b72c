@echo off
rem Runs calock. This script is untested.
setlocal DisableDelayedExpansion
set "JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME goto check

rem The PATH alone is searched, since the current folder may hold files from someone else.
for %%J in (java.exe) do set "JAVA=%%~$PATH:J"

:check
if exist "%JAVA%" goto run
>&2 echo calock: there is no java command
>&2 echo hint: install Java 17 or later, or set JAVA_HOME to it
exit /b 3

:run
rem Two collectors stop the JVM, so the user's own options, if there are any, decide about memory.
set "MEMORY=-XX:+UseSerialGC -Xms16m"
for %%V in (JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS CALOCK_JAVA_OPTIONS _JAVA_OPTIONS) do if defined %%V set "MEMORY="

rem The JVM logs to standard output, which may carry data. That is switched off around each variable's options.
set "BEFORE=-Xlog:all=off:stdout -XX:+DisplayVMOutputToStderr"
set "AFTER=%BEFORE% -XX:-PrintGC -XX:-PrintGCDetails -XX:-PrintVMOptions"
if defined JAVA_TOOL_OPTIONS set JAVA_TOOL_OPTIONS=%BEFORE% %JAVA_TOOL_OPTIONS:-Xloggc:=-Xlog:gc:% %AFTER%
if defined JDK_JAVA_OPTIONS set JDK_JAVA_OPTIONS=%BEFORE% %JDK_JAVA_OPTIONS:-Xloggc:=-Xlog:gc:% %AFTER%
if defined CALOCK_JAVA_OPTIONS set CALOCK_JAVA_OPTIONS=%BEFORE% %CALOCK_JAVA_OPTIONS:-Xloggc:=-Xlog:gc:% %AFTER%
if defined _JAVA_OPTIONS set _JAVA_OPTIONS=%BEFORE% %_JAVA_OPTIONS:-Xloggc:=-Xlog:gc:% %AFTER%

rem A later JDK applies -verbose:gc after all other options, so that one is taken out.
if defined JAVA_TOOL_OPTIONS set JAVA_TOOL_OPTIONS=%JAVA_TOOL_OPTIONS:-verbose:gc=%
if defined JDK_JAVA_OPTIONS set JDK_JAVA_OPTIONS=%JDK_JAVA_OPTIONS:-verbose:gc=%
if defined CALOCK_JAVA_OPTIONS set CALOCK_JAVA_OPTIONS=%CALOCK_JAVA_OPTIONS:-verbose:gc=%
if defined _JAVA_OPTIONS set _JAVA_OPTIONS=%_JAVA_OPTIONS:-verbose:gc=%

"%JAVA%" "@%~dp0..\lib\calock.options" %MEMORY% %CALOCK_JAVA_OPTIONS% -jar "%~dp0..\lib\calock.jar" %*
exit /b %ERRORLEVEL%
