#!/usr/bin/env bash
# Installs code-server, which is VS Code's workbench served to a browser, into a cache folder, and
# prints the path of its entry script. Needs Node 20, a C++ compiler and ripgrep.
set -euo pipefail

version=4.100.3
cache="${XDG_CACHE_HOME:-$HOME/.cache}/grammar-ls/code-server-$version"

install() {
  local ripgrep
  ripgrep="$(command -v rg)" || { echo "Install ripgrep first."; exit 1; }
  rm -rf "$cache"
  mkdir -p "$cache"
  cd "$cache"
  echo '{"private": true}' >package.json
  # The packages' own install scripts download binaries. The one native module is built instead.
  npm install --ignore-scripts --no-audit --no-fund "code-server@$version"
  npm_config_nodedir="$(node -p 'path.resolve(process.execPath, "../..")')" \
    npm_config_build_from_source=true npm rebuild argon2
  cd node_modules/code-server/lib/vscode
  npm install --ignore-scripts --no-audit --no-fund --omit=dev
  ln -sfn node_modules node_modules.asar
  (cd extensions && npm install --ignore-scripts --no-audit --no-fund --omit=dev)
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -sf "$ripgrep" node_modules/@vscode/ripgrep/bin/rg
  touch "$cache/installed"
}

[ -e "$cache/installed" ] || install >&2
echo "$cache/node_modules/code-server/out/node/entry.js"
