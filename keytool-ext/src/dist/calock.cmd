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
"%JAVA%" "@%~dp0..\lib\calock.options" %CALOCK_JAVA_OPTIONS% -jar "%~dp0..\lib\calock.jar" %*
exit /b %ERRORLEVEL%
