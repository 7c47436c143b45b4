using Anukari.Dsp;
using Anukari.Presets;

namespace Anukari.Cli.Tests;

public class PhraseTests
{
    [Theory]
    [InlineData("C4", 60)]
    [InlineData("a0", 21)]
    [InlineData("F#3", 54)]
    [InlineData("bb3", 58)]
    [InlineData("Cb4", 59)]
    [InlineData("C-1", 0)]
    [InlineData("G9", 127)]
    [InlineData("G#9", null)]
    [InlineData("-1", null)]
    [InlineData("C#", null)]
    [InlineData("", null)]
    public void Notes_have_their_scientific_names(string name, int? note) => Assert.Equal(note, NoteNames.Parse(name));

    [Fact]
    public void A_repeated_note_ends_before_it_begins_again()
    {
        var preset = new Preset { Demo = new() { Notes = [new(0.3, 60) { Velocity = 0 }, new(0.1, 60) { Duration = 0.2 }] } };

        Assert.Equal(
            [MidiCommand.NoteOn, MidiCommand.NoteOff, MidiCommand.NoteOn, MidiCommand.NoteOff],
            Phrases.Demo(preset, hasInput: false).Messages.Select(timed => timed.Message.Command));
    }

    [Fact]
    public void Without_a_demo_one_note_of_the_range_plays_unless_there_is_an_input()
    {
        var bass = new Preset { Range = new() { Lowest = 28, Highest = 55 } };

        Assert.Equal(55, Phrases.Demo(bass, hasInput: false).Messages[0].Message.Data1);
        Assert.Empty(Phrases.Demo(bass, hasInput: true).Messages);
    }
}
