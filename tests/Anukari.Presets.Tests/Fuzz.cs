namespace Anukari.Presets.Tests;

/// <summary>Seeded damage to a file. ANUKARI_FUZZ_SCALE multiplies the number of cases.</summary>
internal static class Fuzz
{
    public static int Cases(int usual) =>
        usual * (int.TryParse(Environment.GetEnvironmentVariable("ANUKARI_FUZZ_SCALE"), out int scale) ? scale : 1);

    public static int CountOpened(byte[] whole, Func<byte[], Preset> read, int cases) =>
        Enumerable.Range(0, Cases(cases)).Count(seed => Opens(() => read(Damage(whole, new Random(seed)))));

    /// <summary>Reading must give a valid preset, or a printable <see cref="PresetException"/>.</summary>
    public static bool Opens(Func<Preset> read)
    {
        Preset preset;
        try
        {
            preset = read();
        }
        catch (PresetException error)
        {
            Assert.DoesNotContain(string.Concat(error.Problems), char.IsControl);
            return false;
        }
        preset.Expand().Validate();
        return true;
    }

    private static byte[] Damage(byte[] whole, Random random)
    {
        List<byte> bytes = [.. whole];
        do
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Next(1, 20), bytes.Count - at - 1);
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, length);
                    break;
                case 1:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 2:
                    bytes.RemoveRange(at + 1, bytes.Count - at - 1);
                    break;
                case 3 or 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                default:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
            }
        }
        while (random.Next(3) == 0);
        return [.. bytes];
    }
}
