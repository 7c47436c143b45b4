namespace Anukari.Devices.Tests;

public class DeviceClockTests
{
    [Theory]
    [InlineData(200, 0)]
    [InlineData(-200, 0)]
    [InlineData(-1000, 3)]
    public void The_rate_is_found_through_jitter_and_dropouts(int ppm, int dropouts)
    {
        var clock = new DeviceClock(48000, 1024);
        var random = new Random(1);
        int counted = 0;
        for (int block = 0; block < 3000; block++)
        {
            double lost = 0.1 * Math.Min(block / 700, dropouts), late = 0.01 * random.NextDouble();
            counted += clock.Advance(1024, 1e6 + block * 1024 / (48000 * (1 + ppm * 1e-6)) + lost + late) ? 0 : 1;
        }
        Assert.Equal(dropouts, counted);
        Assert.Equal(ppm, (clock.RateScalar - 1) * 1e6, dropouts == 0 ? 10.0 : 50.0);
    }
}
