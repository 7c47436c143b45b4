using System.Runtime.CompilerServices;
using Anukari.Dsp;
using CommunityToolkit.HighPerformance;

namespace Anukari.Audio;

/// <summary>Plays a sequence on an instrument, each message on its exact frame, into a file or a sound card alike.</summary>
/// <remarks>A block is split at the frames where messages fall, so the sound does not depend on the block size.</remarks>
public sealed class MidiSequencer : IAudioSource
{
    private const int MidiChannels = 16;
    private const int Keys = 128;
    private const byte SustainPedal = 64;
    private const byte CentredBend = 64;

    private readonly IAudioSource _source;
    private readonly IMidiReceiver _receiver;
    private readonly (long Frame, MidiMessage Message)[] _events;
    private readonly int[] _heldCounts = new int[MidiChannels * Keys];
    private readonly bool[] _usedChannels = new bool[MidiChannels];
    private int _next;
    private long _position;
    private int _rewindRequested;
    private volatile bool _loop;

    /// <summary>Prepares to play from the start. Not on the audio thread.</summary>
    /// <param name="sequence">What to play.</param>
    /// <param name="source">The instrument's sound.</param>
    /// <param name="receiver">Where the messages go: usually the same object as <paramref name="source"/>.</param>
    public MidiSequencer(MidiSequence sequence, IAudioSource source, IMidiReceiver receiver)
    {
        ArgumentNullException.ThrowIfNull(sequence);
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(receiver);
        _source = source;
        _receiver = receiver;
        _events = [.. sequence.Messages.Select(timed => (FrameTime.ToFrames(timed.Time, source.SampleRate), timed.Message))];
        Frames = FrameTime.ToFrames(sequence.Duration, source.SampleRate);

        // Compiles the audio thread's code now.
        Render(Span2D<float>.Empty);
    }

    /// <inheritdoc/>
    public int Channels => _source.Channels;

    /// <inheritdoc/>
    public int SampleRate => _source.SampleRate;

    /// <summary>The length of the sequence in frames. Any thread.</summary>
    public long Frames { get; }

    /// <summary>The frames rendered since the sequence last started. It goes on counting past the end. Any thread.</summary>
    public long Position => Volatile.Read(ref _position);

    /// <summary><see cref="Position"/> as a time. Any thread.</summary>
    public TimeSpan Elapsed => FrameTime.ToTime(Position, SampleRate);

    /// <summary>Whether the sequence has ended and every message is sent. The instrument may still ring. Any thread.</summary>
    public bool IsFinished => Position > Frames;

    /// <summary>Whether the sequence starts again when it ends, with no gap. Any thread.</summary>
    public bool Loop
    {
        get => _loop;
        set => _loop = value;
    }

    /// <summary>Lets go of held notes, the pedal and the pitch wheel, and starts again with the next block. Any thread.</summary>
    public void Rewind() => Volatile.Write(ref _rewindRequested, 1);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Render(Span2D<float> output)
    {
        if (Interlocked.Exchange(ref _rewindRequested, 0) != 0)
            Restart();

        for (int done = 0; done < output.Width;)
        {
            while (_next < _events.Length && _events[_next].Frame <= _position)
                Send(_events[_next++].Message);

            bool loops = _loop && Frames > 0;
            if (loops && _position >= Frames)
            {
                Restart();
                continue;
            }

            long stop = _next < _events.Length ? _events[_next].Frame : loops ? Frames : long.MaxValue;
            int count = (int)Math.Min(output.Width - done, stop - _position);
            _source.Render(output.Frames(done, count));
            Volatile.Write(ref _position, _position + count);
            done += count;
        }
    }

    private void Send(MidiMessage message)
    {
        int channel = message.Channel - 1;
        ref int held = ref _heldCounts[channel * Keys + message.Data1 % Keys];
        if (message.Command == MidiCommand.NoteOn)
            held++;
        else if (message.Command == MidiCommand.NoteOff && held > 0)
            held--;
        _usedChannels[channel] = true;
        _receiver.Send(message);
    }

    private void Restart()
    {
        for (int channel = 0; channel < MidiChannels; channel++)
        {
            if (_usedChannels[channel])
                LetGo(channel);
        }

        _next = 0;
        Volatile.Write(ref _position, 0);
    }

    private void LetGo(int channel)
    {
        for (int key = 0; key < Keys; key++)
        {
            while (_heldCounts[channel * Keys + key] > 0)
                Send(new MidiMessage((byte)((int)MidiCommand.NoteOff | channel), (byte)key));
        }

        Send(new MidiMessage((byte)((int)MidiCommand.ControlChange | channel), SustainPedal, 0));
        Send(new MidiMessage((byte)((int)MidiCommand.PitchBend | channel), 0, CentredBend));
        _usedChannels[channel] = false;
    }
}
