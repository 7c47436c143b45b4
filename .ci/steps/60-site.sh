dotnet tool restore
dotnet docfx docs/docfx.json --warningsAsErrors --logLevel warning
