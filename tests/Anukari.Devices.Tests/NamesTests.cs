namespace Anukari.Devices.Tests;

public class NamesTests
{
    private static readonly string[] Cards = ["USB Audio", "USB Audio (2)", "usb audio", "HDMI"];

    [Theory]
    [InlineData("USB Audio", 0)]
    [InlineData("usb audio", 2)]
    [InlineData("(2)", 1)]
    [InlineData("hd", 3)]
    public void A_whole_name_wins_over_a_part(string wanted, int index) =>
        Assert.Equal(index, Names.Choose(Cards, wanted, "card"));

    [Fact]
    public void A_part_that_fits_several_is_refused() => Assert.Equal(
        "'USB' fits more than one card: 'USB Audio', 'USB Audio (2)', 'usb audio'.",
        Assert.Throws<DeviceException>(() => Names.Choose(Cards, "USB", "card")).Message);

    [Fact]
    public void Cards_of_one_make_are_numbered() => Assert.Equal("USB Audio (3)", Names.Unique("USB Audio", Cards));
}
