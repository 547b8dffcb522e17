#!/bin/sh
# Runs Maven: the version pinned in .mvn/wrapper where MVNW_REPOURL names a Maven
# repository to download it from, otherwise the Maven that is installed.
set -eu

root=$(CDPATH='' cd -- "$(dirname -- "$0")" && pwd)

fail() {
	printf 'mvnw: %s\n' "$1" >&2
	exit 1
}

pinned() {
	sed -n "s/^$1=//p" "$root/.mvn/wrapper/maven-wrapper.properties" | tr -d '\r'
}

download() {
	if command -v curl >/dev/null 2>&1; then
		curl --fail --silent --show-error --location --output "$2" "$1"
	elif command -v wget >/dev/null 2>&1; then
		wget --quiet --output-document="$2" "$1"
	else
		fail 'install curl or wget to download Maven from MVNW_REPOURL.'
	fi
}

sha256() {
	if command -v sha256sum >/dev/null 2>&1; then sha256sum "$1"; else shasum -a 256 "$1"; fi | cut -d ' ' -f 1
}

if [ -n "${MVNW_REPOURL:-}" ]; then
	version=$(pinned mavenVersion)
	dists="${MAVEN_USER_HOME:-$HOME/.m2}/wrapper/dists"
	home="$dists/apache-maven-$version-$(pinned tarSha256 | cut -c 1-12)"
	if [ ! -x "$home/bin/mvn" ]; then
		mkdir -p "$dists"
		scratch=$(mktemp -d "$dists/download.XXXXXX")
		trap 'rm -rf "$scratch"' EXIT
		path="org/apache/maven/apache-maven/$version/apache-maven-$version-bin.tar.gz"
		download "${MVNW_REPOURL%/}/$path" "$scratch/maven.tar.gz" ||
			fail "could not download $path from MVNW_REPOURL."
		[ "$(sha256 "$scratch/maven.tar.gz")" = "$(pinned tarSha256)" ] ||
			fail "the download of Maven $version does not match the checksum in .mvn/wrapper/maven-wrapper.properties."
		tar -xzf "$scratch/maven.tar.gz" -C "$scratch"
		[ -d "$home" ] || mv "$scratch/apache-maven-$version" "$home"
		rm -rf "$scratch"
	fi
	exec "$home/bin/mvn" "$@"
fi

# The build itself refuses a Maven that is too old, and says so.
command -v mvn >/dev/null 2>&1 ||
	fail 'Maven was not found. Install Apache Maven 3.8.7 or later, or set MVNW_REPOURL to the URL of a Maven repository.'
exec mvn "$@"
