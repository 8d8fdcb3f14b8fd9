#!/usr/bin/env bash
# Builds the native binding of @tensorflow/tfjs-node-gpu against conda-forge's CPU libtensorflow, for
# test/paper/binding.slow.test.ts. It needs Linux on x86-64, micromamba and a C++ compiler, but no GPU and no CUDA.
set -euo pipefail
cd "$(dirname "$0")/.."

# The binding uses the project's own TensorFlow.js, so it must have the same version.
tfjs=$PWD/node_modules/@tensorflow/tfjs
version=$(node -p "require('@tensorflow/tfjs/package.json').version")
folder=$PWD/out/tensorflow
package=$folder/node_modules/@tensorflow/tfjs-node-gpu
rm -rf "$folder"
mkdir -p "$folder"
cd "$folder"

# The package asks for 2.9.1. Its binding works with 2.8.0 too.
micromamba create --yes --quiet --prefix "$folder/conda" --override-channels --channel conda-forge 'libtensorflow=2.8.0=cpu*'

# The package's own install script would download the CUDA build of libtensorflow.
echo '{ "private": true }' >package.json
npm install --ignore-scripts --no-audit --no-fund --loglevel=error "$tfjs" "@tensorflow/tfjs-node-gpu@$version"

mkdir "$package/deps"
ln -s "$folder/conda/include" "$folder/conda/lib" "$package/deps"
# npm puts its own node-gyp on the path of a script. Node's headers are beside its executable.
prefix=$(node -p "path.resolve(process.execPath, '../..')")
CXXFLAGS=-O0 npm explore @tensorflow/tfjs-node-gpu -- node-gyp rebuild --jobs=max --loglevel=error "--nodedir=$prefix" -- \
	-Dmodule_name=tfjs_binding "-Dmodule_path=$package/lib/napi-v8" -Dnapi_build_version=8
