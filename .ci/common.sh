# What the steps of .ci/run share.

# Tests that would skip for want of a tool or a server fail instead.
export ANUKARI_REQUIRE_TOOLS=1
export MSBUILDDISABLENODEREUSE=1

scratch=$(mktemp -d)
servers=()
finish() {
  if ((${#servers[@]})); then
    kill "${servers[@]}" 2>/dev/null || true
    wait "${servers[@]}" 2>/dev/null || true
  fi
  rm -rf "$scratch"
}
trap finish EXIT

# need PACKAGE...: installs those Debian packages that are missing.
need() {
  local missing=() as_root=()
  for package in "$@"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  [[ -e $scratch/apt-updated ]] || { "${as_root[@]}" apt-get update -qq && touch "$scratch/apt-updated"; }
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}
