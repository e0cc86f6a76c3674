#!/usr/bin/env bash
# Installs code-server, which is VS Code's workbench served to a browser, into a cache folder, and
# prints the path of its entry script. Needs Node 20, a C++ compiler and ripgrep.
set -euo pipefail

version=4.100.3
script="$(cat "${BASH_SOURCE[0]}")"
cache="${XDG_CACHE_HOME:-$HOME/.cache}/grammar-ls/code-server-$version"

install() {
  local ripgrep
  ripgrep="$(command -v rg)" || { echo "Install ripgrep first."; exit 1; }
  rm -rf "$cache"
  mkdir -p "$cache"
  cd "$cache"
  echo '{"private": true}' >package.json
  # The packages' own install scripts download binaries. Two native modules are built instead:
  # code-server does not start without argon2, and the Output panel stays empty without spdlog.
  npm_config_nodedir="$(node -p 'path.resolve(process.execPath, "../..")')"
  export npm_config_nodedir
  npm install --ignore-scripts --no-audit --no-fund "code-server@$version"
  npm_config_build_from_source=true npm rebuild argon2
  cd node_modules/code-server/lib/vscode
  npm install --ignore-scripts --no-audit --no-fund --omit=dev
  npm rebuild @vscode/spdlog
  ln -sfn node_modules node_modules.asar
  (cd extensions && npm install --ignore-scripts --no-audit --no-fund --omit=dev)
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
  echo "$script" >"$cache/installed"
}

# A cache that another version of this script made is made again.
[ "$(cat "$cache/installed" 2>/dev/null)" = "$script" ] || install >&2
echo "$cache/node_modules/code-server/out/node/entry.js"
