#!/usr/bin/env bash
# Builds a small ITK build tree with Python wrapping from Debian's source package, unless it is there already.
# Usage: build_itk_tree.sh FOLDER. The tree is FOLDER/build, and FOLDER/venv holds the Python that loads it.
# FOLDER/files lists the tree's own files.
set -euo pipefail
folder=$1
recipe=$(sha256sum <"$0")
[[ -f $folder/recipe && $(<"$folder/recipe") == "$recipe" ]] && exit 0

rm -rf "${folder:?}"/{recipe,apt,source,build,venv}
mkdir -p "$folder"/{apt/parts,apt/lists/partial,source}
cd "$folder/apt"

# Source entries for the machine's own package sources, in a private folder that leaves the system's lists alone.
shopt -s nullglob
for list in /etc/apt/sources.list /etc/apt/sources.list.d/debian*; do
  [[ -f $list ]] || continue
  sed -E 's/^Types: deb$/Types: deb-src/; /^deb-src /d; s/^deb /deb-src /' "$list" >"parts/$(basename "$list")"
done
private=(-qq -o Dir::Etc::SourceList=/dev/null -o "Dir::Etc::SourceParts=$PWD/parts" -o "Dir::State::Lists=$PWD/lists"
  -o Dir::Cache::pkgcache= -o Dir::Cache::srcpkgcache= -o "APT::Sandbox::User=$(id -un)")
apt-get "${private[@]}" update
apt-get "${private[@]}" source --download-only insighttoolkit5
tar -xf insighttoolkit5_*.orig.tar.* -C ../source --strip-components=1 --exclude='*/.ExternalData'
cd ..
rm -rf apt

# MeshRegion's module is left out of this tree.
sed -i '/itk::MeshRegion/d' source/Modules/Core/Common/wrapping/ITKCommonBase.wrap

# Each wrapped class costs half a minute, so only those stay that images, their arrays and our base classes need.
needed='ITKCommonBase|stdcomplex|vnl_(matrix|matrix_fixed|vector|vector_ref)|itk(Array|ContinuousIndex|CovariantVector|FixedArray'
needed+='|Image(|Duplicator|Region|Source|SourceCommon|ToImageFilterA|ToImageFilterCommon)|Index|InPlaceImageFilterA|Matrix|Offset'
needed+='|Point|PyBuffer|RGBA?Pixel|Size|SymmetricSecondRankTensor|VariableLengthVector|Vector|VectorImage)'
for wrap in source/Modules/{Core/Common,Bridge/NumPy}/wrapping/*.wrap; do
  name=$(basename "$wrap" .wrap)
  [[ ! $name =~ ^($needed)$ ]] || continue
  rm "$wrap"
  sed -i -E "s/ $name\b//" "$(dirname "$wrap")/CMakeLists.txt"
done

# ITK 5.2 uses np.bool, which NumPy 1.24 removed.
python3 -m venv venv
venv/bin/pip install --quiet 'numpy<1.24' pytest

cmake -S source -B build -G Ninja -Wno-dev \
  -DCMAKE_BUILD_TYPE=Release -DCMAKE_{C,CXX}_FLAGS_RELEASE='-O0 -DNDEBUG -w' -DCMAKE_CXX_STANDARD=17 \
  -DBUILD_TESTING=OFF -DBUILD_EXAMPLES=OFF -DITK_BUILD_DEFAULT_MODULES=OFF -DITKGroup_Core=OFF -DITK_USE_KWSTYLE=OFF \
  -DModule_ITKCommon=ON -DModule_ITKBridgeNumPy=ON -DModule_ITKGoogleTest=ON -DModule_ITKImageAdaptors=ON \
  -DITK_WRAP_PYTHON=ON -DITK_USE_SYSTEM_SWIG=ON -DITK_USE_SYSTEM_CASTXML=ON -DPython3_EXECUTABLE="$PWD/venv/bin/python" \
  -DITK_WRAP_{IMAGE_DIMS,VECTOR_COMPONENTS}='2;3' -DITK_WRAP_{unsigned_char,signed_short,float}=ON \
  -DITK_WRAP_{covariant_vector_float,rgb_unsigned_char,rgba_unsigned_char,complex_float}=OFF
cmake --build build --parallel "$(nproc)"
(cd build && find . ! -type d | sort) >files
echo "$recipe" >recipe
