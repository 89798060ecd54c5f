@echo off
rem Starts the installed vibelock, with the Node that ran setup or else the one on PATH.
setlocal
set "VIBELOCK_HOME=%~dp0.."
set "VIBELOCK_NODE={{node}}"
if not exist "%VIBELOCK_NODE%" set "VIBELOCK_NODE=node"
"%VIBELOCK_NODE%" "%VIBELOCK_HOME%\runtime\{{runtime}}\dist\{{entry}}.cjs" %*
