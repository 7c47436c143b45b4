# The core's tests against the .NET Standard build that Unity gets. Its own folder keeps it apart from the ordinary build.
dotnet build tests/Anukari.Physics.Tests -c Release -v quiet -p:RunAnalyzers=false -p:LibraryFramework=netstandard2.1 \
  --artifacts-path "$scratch/netstandard" -o tests/Anukari.Physics.Tests/bin/netstandard
ANUKARI_LIBRARY_FRAMEWORK=.NETStandard dotnet tests/Anukari.Physics.Tests/bin/netstandard/Anukari.Physics.Tests.dll -noLogo

# Real NEON instructions, under emulation.
need qemu-user libc6-arm64-cross libstdc++6-arm64-cross
dotnet publish tests/Anukari.Physics.Tests -c Release -v quiet -p:RunAnalyzers=false -r linux-arm64 --self-contained \
  --artifacts-path "$scratch/arm64" -o "$scratch/neon"
ANUKARI_CHECK=neon DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1 \
  qemu-aarch64 -L /usr/aarch64-linux-gnu "$scratch/neon/Anukari.Physics.Tests"
