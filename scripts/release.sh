#!/usr/bin/env bash
# Builds the release archives and their checksums into dist/, or into $DIST.
#
#   scripts/release.sh                             # every target
#   scripts/release.sh linux/amd64 windows/arm64   # only these
set -euo pipefail

fail() {
  echo "release.sh: $*" >&2
  exit 2
}

root=$(cd "$(dirname "$0")/.." && pwd)
dist=${DIST:-$root/dist}
[[ $dist == /* ]] || dist=$PWD/$dist
cd "$root"

all=({linux,darwin,windows}/{amd64,arm64})
[ $# -gt 0 ] || set -- "${all[@]}"
for target; do
  [[ $target != *' '* && " ${all[*]} " == *" $target "* ]] || fail "unknown target '$target'; the targets are ${all[*]}"
  [[ $target != windows/* ]] || command -v zip >/dev/null || fail "$target needs the zip command"
done

sha256=(sha256sum)
command -v sha256sum >/dev/null || sha256=(shasum -a 256)

version=$(sed -n 's/^const Number = "\(.*\)"$/\1/p' internal/version/version.go)
[ -n "$version" ] || fail "internal/version/version.go states no version"

# Archives are made beside their final place, so that each appears whole.
mkdir -p "$dist"
stage=$(mktemp -d "$dist/.stage-XXXXXX")
trap 'rm -rf "$stage"' EXIT

# copy_licences DIR copies the notices that the linked modules ask a binary to carry.
copy_licences() {
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/antshop | sort -u |
    while read -r module dir; do
      mkdir -p "$1/$module"
      find "$dir" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) \
        -exec install -m 644 {} "$1/$module" \;
    done
  # Some distributions keep Go's own licence elsewhere.
  if [ -f "$(go env GOROOT)/LICENSE" ]; then
    mkdir "$1/go"
    install -m 644 "$(go env GOROOT)/LICENSE" "$1/go"
  fi
}

export CGO_ENABLED=0
for target; do
  export GOOS=${target%/*} GOARCH=${target#*/}
  name=antshop-$version-$GOOS-$GOARCH
  mkdir "$stage/$name"
  go build -trimpath -ldflags='-s -w' -o "$stage/$name/" ./cmd/antshop
  cp -R LICENSE README.md docs examples "$stage/$name"
  copy_licences "$stage/$name/licences"

  if [ "$GOOS" = windows ]; then
    archive=$name.zip
    (cd "$stage" && zip -qrX "$archive" "$name")
  else
    archive=$name.tar.gz
    tar -C "$stage" -czf "$stage/$archive" "$name"
  fi
  mv "$stage/$archive" "$dist"
  echo "$dist/$archive"
done

# The checksums cover every archive of this version, whichever run built it.
cd "$dist"
"${sha256[@]}" "antshop-$version"-* >"$stage/SHA256SUMS"
mv "$stage/SHA256SUMS" .
echo "$dist/SHA256SUMS"
