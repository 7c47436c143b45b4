// Balls fall on bars, and each collision is a blow on a simulated bar. Click to drop one.
using System.Globalization;
using MonoGameScene;

Ball? only = null;
if (args is ["--drop", string across, string up] && Fraction(across) is { } x && Fraction(up) is { } height)
{
    only = new Ball(x, height);
}
else if (args.Length > 0)
{
    Console.Error.WriteLine("Usage: MonoGameScene [--drop X HEIGHT], each from 0 to 1, which drops one ball and then ends.");
    return 2;
}

using var scene = new Scene(only);
scene.Run();
return 0;

static float? Fraction(string text) =>
    float.TryParse(text, CultureInfo.InvariantCulture, out float number) && number is >= 0 and <= 1 ? number : null;
