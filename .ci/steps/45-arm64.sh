# The processor does not matter: the build for Arm64, run by QEMU, gives the same bytes as the tool on x64.
# Needs the step "packages".
source .ci/lib.sh
source .ci/law.sh
[[ $(uname -m) == x86_64 ]] || { skip "Arm64 under QEMU, as this is not an x64 machine"; exit 0; }
need git qemu-user libc6-arm64-cross libstdc++6-arm64-cross || exit 1
clone=$(fresh_clone)

publish() { cd "$clone" && dotnet publish src/Pure.Cli -c Release -r linux-arm64 --self-contained -o "$WORK/arm64"; }

emulated() { qemu-aarch64 -L /usr/aarch64-linux-gnu "$WORK/arm64/pure" "$@"; }

gather_models
check "the tool builds for Arm64" publish
check "the tool draws on x64" draw_all x64 "$TOOL" render
check "Arm64 gives the same bytes" same_pictures x64 arm64 emulated render
