namespace Anukari.Devices.Tests;

public class InputTests
{
    [Theory]
    [InlineData(48000)]
    [InlineData(22050)]
    [InlineData(192000)]
    public void What_another_program_plays_is_captured_at_the_right_pitch_and_level(int rate)
    {
        using VirtualCard card = PluggedIn();
        card.PlayTones(440, 1000);
        var tape = new Tape(2, rate);
        using var input = new AudioCapture(2, rate, tape.Add) { DeviceName = card.Monitor };
        input.ChannelVolumes[1].Value = 0.5;
        input.Start();
        tape.AssertTone(0, 440, 0.5);
        tape.AssertTone(1, 1000, 0.25);
    }

    [Fact]
    public void A_mask_picks_channels_and_an_exception_costs_only_its_block()
    {
        using VirtualCard card = PluggedIn(channels: 6);
        card.PlayTones(200, 400, 600, 800, 1000, 1200);
        var tape = new Tape(2, 48000);
        Exception? failure = null;
        int calls = 0;
        using var input = new AudioCapture(2, 48000, audio => tape.Add(++calls == 2 ? throw new FormatException() : audio));
        (input.DeviceName, input.ChannelMask) = (card.Monitor, 0b100010);
        input.Failed += (_, error) => failure = error.GetException();
        input.Start();
        tape.AssertTone(0, 400, 0.5);
        tape.AssertTone(1, 1200, 0.5);
        Eventually(() => Assert.IsType<FormatException>(failure));
    }

    [Fact]
    public void One_card_plays_through_to_another()
    {
        using VirtualCard from = PluggedIn(rate: 44100);
        using var heard = new Listener(Speakers);
        from.PlayTones(440, 1000);
        var queue = new PushSource(2, 48000) { DelayFrames = 12000 };
        using var input = new AudioCapture(2, 48000, audio => queue.Enqueue(audio)) { DeviceName = from.Monitor };
        using AudioOutput output = AudioOutput.Play(queue, Speakers);
        input.Start();

        // Following the input's clock may bend the pitch by 0.1%.
        heard.Tape.AssertTone(0, 440, 0.5, cents: 1.8);
        heard.Tape.AssertTone(1, 1000, 0.5, cents: 1.8);
        Eventually(() => Assert.All([input.RateScalar, output.RateScalar], scalar =>
        {
            Assert.NotEqual(1, scalar);
            Assert.Equal(1, scalar, 0.002);
        }));
    }
}
