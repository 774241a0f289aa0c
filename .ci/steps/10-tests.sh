# The README's test command, and the layout of the code.
source .ci/lib.sh

counted dotnet test
check "the code is formatted" dotnet format --verify-no-changes --no-restore
