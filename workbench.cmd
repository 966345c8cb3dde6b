@echo off
rem Opens the workbench on Windows, with a double click. Drop a study's folder on this file to open that study.
setlocal
set "python=py -3"
%python% -c "" >nul 2>&1
if errorlevel 1 set "python=python"
%python% -c "" >nul 2>&1
if errorlevel 1 goto missing
%python% "%~dp0workbench.py" %*
if errorlevel 1 goto failed
exit /b 0

:missing
echo Hazardline needs Python 3.11 or later. Install it from python.org, and start this file again.
:failed
pause
exit /b 2
