using Anukari.Dsp;

namespace Anukari.Audio.Tests;

/// <summary>Other people's files, against what libsndfile, ffmpeg, sox, mido and midicsv find in them.</summary>
public class PublicFileTests
{
    public static TheoryData<string> Sounds => Expectation.Files("audio");

    public static TheoryData<string> MidiFiles => Expectation.Files("midi");

    [Theory]
    [MemberData(nameof(Sounds))]
    public void Sound_matches_independent_readers(string file)
    {
        Expectation expected = Expectation.For("audio", file);
        if (file.Split('-')[0] is "flac" or "m4a" or "caf")
            OtherPrograms.RequireFfmpeg();
        using SoundFileReader reader = SoundFileReader.Open(expected.Path);
        Assert.Equal(expected["frames"], reader.Frames);
        float[,] audio = reader.ReadRest();

        Assert.Equal(MediaKind.Sound, MediaFile.Identify(expected.Path));
        Assert.Equal(expected["sample_rate"], reader.SampleRate);
        Assert.Equal(expected["channels"], reader.Channels);
        Assert.Equal(expected["frames"], audio.GetLength(1));
        double tolerance = (expected.IsLossy ? 1e-4 : 1e-6) * Math.Max(1, expected["peak_all"]!.Value);
        Assert.Equal(expected["peak_ch0"]!.Value, Peak(audio.Row(0)), tolerance);
        Assert.Equal(expected["rms_ch0"]!.Value, Rms(audio.Row(0)), tolerance);
        Assert.Equal(expected["peak_all"]!.Value, Peak(audio.Cast<float>()), tolerance);
        if (expected["lufs"] is { } lufs)
        {
            var meter = new LoudnessMeter(reader.Channels, reader.SampleRate) { UseTruePeak = false };
            meter.Process(audio);
            Assert.Equal(lufs, meter.IntegratedLufs, tolerance: 0.1);
        }
    }

    [Theory]
    [MemberData(nameof(MidiFiles))]
    public void Midi_matches_independent_readers(string file)
    {
        Expectation expected = Expectation.For("midi", file);
        MidiSequence sequence = MidiSequence.Load(expected.Path);
        double[] notes =
            [.. sequence.Messages.Where(m => m.Message.Command == MidiCommand.NoteOn).Select(m => m.Time.TotalSeconds)];

        Assert.Equal(MediaKind.Midi, MediaFile.Identify(expected.Path));
        Assert.Equal(expected["note_ons"], notes.Length);
        Assert.Equal(expected["first_note_on_s"] ?? -1, notes.FirstOrDefault(-1), tolerance: 1e-6);
        Assert.Equal(expected["last_note_on_s"] ?? -1, notes.LastOrDefault(-1), tolerance: 1e-6);
        Assert.Equal(expected["total_s"]!.Value, sequence.Duration.TotalSeconds, tolerance: 1e-6);
    }
}
