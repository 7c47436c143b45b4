namespace Anukari.Physics;

/// <summary>A note that is being played.</summary>
internal struct Key
{
    /// <summary>What modulators hear in a voice that no note started.</summary>
    public static Key None => new() { Note = 60, Channel = 1, Velocity = 1, Serial = -1 };

    public double Note;
    public int Channel;
    public double Velocity;
    public double ReleaseVelocity;

    /// <summary>Held by a finger or by the pedal.</summary>
    public bool IsDown;

    /// <summary>Held by the pedal alone.</summary>
    public bool IsPedalled;

    /// <summary>Counts the notes of a performance.</summary>
    public long Serial;

    /// <summary>From the key and how often it has been played, so that a note's noise does not depend on other notes.</summary>
    public int Seed;

    /// <summary>The nearest MIDI key.</summary>
    public readonly int Number => Math.Clamp((int)(Note + 0.5), 0, 127);
}

/// <summary>Which notes reach an exciter or a modulator.</summary>
internal sealed class Routing(ValueList<NoteRoute>? routes)
{
    private readonly NoteRoute[]? _routes = routes?.ToArray();

    public bool IsOpen => _routes is null;

    public bool Reaches(in Key key)
    {
        if (key.Serial < 0 || _routes is null)
            return key.Serial >= 0;
        foreach (NoteRoute route in _routes)
        {
            if (key.Number >= route.Lowest && key.Number <= route.Highest && (route.Channel ?? key.Channel) == key.Channel)
                return true;
        }

        return false;
    }
}
