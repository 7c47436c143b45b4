# A screen with software OpenGL, here and for the samples' tests in the next step.
need xvfb xauth libgl1 libgl1-mesa-dri libglx-mesa0

dotnet run --no-build -c Release --project samples/FirstSound
dotnet publish --no-build -c Release samples/UnityComponent -o "$scratch/unity"
test -f "$scratch/unity/Anukari.Physics.dll"
