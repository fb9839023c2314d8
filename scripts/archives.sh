#!/usr/bin/env bash
# Builds archives that need neither .NET nor Node, in artifacts/archives. Name platforms to build only those.
set -euo pipefail
cd "$(dirname "$0")/.."
[ $# -gt 0 ] || set -- win-x64 linux-x64 osx-arm64 osx-x64
version=$(dotnet msbuild src/Forage.Cli -getProperty:Version)
target=$PWD/artifacts/archives
mkdir -p "$target"
for platform in "$@"; do
  name=forage-$version-$platform
  folder=$target/build/$name
  rm -rf "$folder"
  publish=(dotnet publish src/Forage.Cli --nologo -r "$platform" -p:Archive=true --artifacts-path "$target/build" -o "$folder")
  case $platform in
    win-*) "${publish[@]}" -p:ZipTo="$target/$name.zip" ;;
    *) "${publish[@]}"; tar -czf "$target/$name.tar.gz" -C "$target/build" "$name" ;;
  esac
done
ls -l "$target"/forage-*
