@echo off
rem Runs Maven: the version pinned in .mvn\wrapper where MVNW_REPOURL names a Maven
rem repository to download it from, otherwise the Maven that is installed.
setlocal
if not defined MVNW_REPOURL goto installed

for /f "usebackq eol=# tokens=1,* delims==" %%a in ("%~dp0.mvn\wrapper\maven-wrapper.properties") do set "MVNW_%%a=%%b"
if not defined MAVEN_USER_HOME set "MAVEN_USER_HOME=%USERPROFILE%\.m2"
set "MVNW_HOME=%MAVEN_USER_HOME%\wrapper\dists\apache-maven-%MVNW_mavenVersion%-%MVNW_zipSha256:~0,12%"
if exist "%MVNW_HOME%\bin\mvn.cmd" goto pinned

powershell -NoProfile -NonInteractive -Command ^
  "$ErrorActionPreference = 'Stop'; $ProgressPreference = 'SilentlyContinue';" ^
  "$name = 'apache-maven-' + $env:MVNW_mavenVersion;" ^
  "$scratch = New-Item -ItemType Directory -Force ($env:MVNW_HOME + '.' + [guid]::NewGuid());" ^
  "try {" ^
  "  $zip = Join-Path $scratch 'maven.zip';" ^
  "  $url = $env:MVNW_REPOURL.TrimEnd('/') + '/org/apache/maven/apache-maven/' + $env:MVNW_mavenVersion + '/' + $name + '-bin.zip';" ^
  "  Invoke-WebRequest -UseBasicParsing -Uri $url -OutFile $zip;" ^
  "  if ((Get-FileHash -Algorithm SHA256 $zip).Hash -ne $env:MVNW_zipSha256) { throw 'The download of Maven does not match the checksum in .mvn\wrapper\maven-wrapper.properties.' }" ^
  "  Expand-Archive $zip $scratch;" ^
  "  Move-Item (Join-Path $scratch $name) $env:MVNW_HOME" ^
  "} finally { Remove-Item -Recurse -Force $scratch }"
if errorlevel 1 exit /b 1

:pinned
call "%MVNW_HOME%\bin\mvn.cmd" %*
exit /b %errorlevel%

:installed
rem The build itself refuses a Maven that is too old, and says so.
where mvn >nul 2>nul
if errorlevel 1 (
  echo mvnw: Maven was not found. Install Apache Maven 3.8.7 or later, or set MVNW_REPOURL to the URL of a Maven repository. 1>&2
  exit /b 1
)
call mvn %*
exit /b %errorlevel%
