dotnet build -c Release
dotnet format --verify-no-changes --no-restore
