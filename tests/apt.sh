# Sourced by the scripts that need system packages.
has() { command -v "$1" >/dev/null; }

apt_install() {
  has apt-get || { echo "Install $* and run this again." >&2; exit 1; }
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends "$@"
}
