using Anukari.Dsp;

namespace Anukari.Cli.Tests;

public sealed class KeyboardPianoTests : IMidiReceiver
{
    private readonly List<string> _played = [];

    void IMidiReceiver.Send(MidiMessage message) =>
        _played.Add($"{(message.Command == MidiCommand.NoteOn ? '+' : '-')}{NoteNames.Of(message.Data1)}");

    [Theory]
    [InlineData("aWk1", 0.1, "+C4 +C#4 +C5 -C4 -C#4 -C5")]
    [InlineData("azaxxa", 0.1, "+C4 +C3 +C5 -C4 -C3 -C5")]
    [InlineData("xxxxxxxxp", 0.1, "+D#9 -D#9")]
    [InlineData("zzzzzzzza", 0.1, "+C-1 -C-1")]
    [InlineData("aa", 0.2, "+C4 -C4 +C4 -C4")]
    [InlineData("aaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", 0.033, "+C4 -C4")]
    public void Keys_strike_notes_that_end_by_themselves_and_a_held_key_holds_its_note(string keys, double gap, string expected)
    {
        var piano = new KeyboardPiano(this);
        for (int index = 0; index < keys.Length; index++)
        {
            Assert.True(piano.Press(keys[index], TimeSpan.FromSeconds(index * gap)));
            piano.LetGo(TimeSpan.FromSeconds(index * gap));
        }
        Assert.True(piano.LetGo(TimeSpan.FromSeconds(10)));
        Assert.Equal(expected, string.Join(' ', _played));
    }
}
