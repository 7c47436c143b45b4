namespace Anukari.Physics;

/// <summary>Turns notes, pedals, bends and strikes into what the voices do.</summary>
internal sealed class Keyboard(Instrument instrument, Stage stage, VoicePool pool)
{
    private const int AnyChannel = 0;

    public void Play(in Event item)
    {
        switch (item.Kind)
        {
            case EventKind.NoteOn:
                Press(item.Channel, item.Values.X, item.Values.Y, item.Ticket);
                break;
            case EventKind.NoteOff:
                Release(item.Channel, item.Values.X, item.Values.Y);
                break;
            case EventKind.AllNotesOff:
                for (int channel = 0; channel < 16; channel++)
                    stage.Midi.Apply(new((byte)((int)MidiCommand.ControlChange | channel), MidiState.SustainPedal));
                Release(AnyChannel, null, 0);
                break;
            case EventKind.Bend:
                stage.Midi.SetWheel(item.Channel, item.Values.X);
                break;
            case EventKind.Midi:
                Control(item.Message);
                break;
            case EventKind.Strike:
                Strike(instrument.Network.Find(item.Body!), item.Values, item.Duration);
                break;
        }

        // A pedal may have come up, or a pitch or a release changed.
        foreach (Voice voice in pool.Voices)
        {
            if (!voice.IsSounding)
                continue;
            for (int note = 0; note < voice.Notes.Capacity; note++)
            {
                if (voice.Notes[note].IsPedalled && !stage.Midi.IsSustained(voice.Notes[note].Channel))
                    voice.Lift(ref voice.Notes[note]);
            }

            voice.Retune();
        }
    }

    /// <summary>The shared voice, woken if need be, or null if it would need too many substeps.</summary>
    public Voice? Wake() => pool.Shared ?? pool.Start(Key.None, isShared: true);

    private void Press(int channel, double pitch, double velocity, long serial)
    {
        var key = new Key { Note = pitch, Velocity = velocity, Channel = channel, IsDown = true, Serial = serial };
        key.Seed = stage.Midi.Press(key);
        if (instrument.IsShared && pool.Shared is { } shared)
            stage.Counters.StolenVoices += shared.Press(key) ? 0 : 1;
        else if (CanSound(key) && pool.Start(key, instrument.IsShared) is null)
            stage.Counters.UnplayableNotes++;
    }

    /// <summary>A note that no exciter takes would only steal a voice, unless modulation can move the network.</summary>
    private bool CanSound(in Key key)
    {
        foreach (Driver driver in instrument.Drivers)
        {
            if (driver.Routing.Reaches(key))
                return true;
        }

        return instrument.Modulators.Length > 0;
    }

    /// <summary>
    /// Takes the finger off a note, or off all the notes of a channel and of the zone that it is the master of.
    /// </summary>
    private void Release(int channel, double? pitch, double velocity)
    {
        foreach (Voice voice in pool.Voices)
        {
            for (int note = 0; voice.IsSounding && note < voice.Notes.Capacity; note++)
            {
                ref Key key = ref voice.Notes[note];
                bool isMeant = pitch is { } exact
                    ? key.Channel == channel && Math.Abs(key.Note - exact) < 1e-4
                    : IsUnder(key, channel);
                if (isMeant && key.IsDown && !key.IsPedalled)
                    (key.IsPedalled, key.ReleaseVelocity) = (true, velocity);
            }
        }
    }

    private bool IsUnder(in Key key, int channel) =>
        channel == AnyChannel || key.Channel == channel || stage.Midi.MasterOf(key.Channel) == channel;

    private void Control(MidiMessage message)
    {
        stage.Midi.Apply(message);
        if (message.Command != MidiCommand.ControlChange)
            return;

        // The messages that change a channel's mode end its notes too.
        if (message.Data1 >= MidiState.AllNotesOff)
            Release(message.Channel, null, 0);
        if (message.Data1 != MidiState.AllSoundOff)
            return;
        foreach (Voice voice in pool.Voices)
        {
            if (voice.IsSounding && (voice.Context.IsShared || IsUnder(voice.Notes[0], message.Channel)))
                pool.Retire(voice);
        }
    }

    private void Strike(int node, Vector3D impulse, double seconds)
    {
        // The preset may have changed since the call.
        if (node < 0 || node >= instrument.Network.BodyCount)
            return;
        if (Wake() is not { } voice)
        {
            stage.Counters.UnplayableNotes++;
            return;
        }

        voice.Brace(impulse.Length);
        if (voice.Strikes.TryAdd(node, impulse, seconds))
            return;
        pool.Seating.Settle();
        voice.Group!.Bank.Push(voice.Seat, node, impulse);
    }
}
