need ffmpeg sox
dotnet test -c Release
