# The README's test command, the analyzers, and the layout of the code.
source .ci/lib.sh

counted dotnet test
check "the analyzers find nothing" dotnet build -p:Lint=true
check "the code is formatted" dotnet format --verify-no-changes --no-restore
