# The machine does not matter: any vector width, thread count or compiler gives the same bytes.
# Needs the steps "packages" and "native".
source .ci/lib.sh
source .ci/law.sh

gather_models
check "the tool draws every look, material and format" draw_all usual "$TOOL" render
check "one thread gives the same bytes" same_pictures usual one-thread "$TOOL" render --threads 1
check "the native binary gives the same bytes" same_pictures usual native "$NATIVE" render
for setting in DOTNET_EnableAVX2=0 DOTNET_EnableHWIntrinsic=0 DOTNET_MaxVectorTBitWidth=512; do
  check "$setting gives the same bytes" same_pictures usual "$setting" env "$setting" "$TOOL" render
done

law='FullyQualifiedName~MachineLaw'
counted dotnet test properties --environment DOTNET_EnableAVX2=0 --filter "$law"
# The test of instruction sets has a run without SIMD of its own, and would take many minutes inside another.
counted dotnet test properties --environment DOTNET_EnableHWIntrinsic=0 \
  --filter "$law&FullyQualifiedName!~instruction_set"
