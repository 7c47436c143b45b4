using Anukari.Dsp;

namespace Anukari.Physics.Benchmarks;

/// <summary>An hour of random keys, pedal and bend, as fast as it renders. Bowed, so a stuck note would never end.</summary>
internal static class HourSection
{
    public const string Name = "hour";

    private const string PresetName = "cello";
    private const int Minutes = 60, MinutesPerRow = 10, MostGrowthBytes = 4 << 20;

    public static void Run()
    {
        using var synthesizer = new Synthesizer(FactoryPresets.Load(PresetName), Block.Rate);
        var block = new Block();
        var player = new Player(synthesizer);
        var table = new Table(
            $"`{PresetName}`; the counts run from the start.",
            "Minutes", "Notes", "Stolen", "Explosions", "Bytes allocated", "Resident MB", "Share of a core");
        var resident = new List<long>();
        long allocated = 0;
        for (int minutes = MinutesPerRow; minutes <= Minutes; minutes += MinutesPerRow)
        {
            TimeSpan started = Environment.CpuUsage.TotalTime;
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int count = 0; count < MinutesPerRow * 60 * Block.PerSecond; count++)
            {
                player.PlayBlock();
                block.Render(synthesizer);
            }

            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
            double share = (Environment.CpuUsage.TotalTime - started).TotalMinutes / MinutesPerRow;
            resident.Add(Probe.ResidentBytes());
            SynthesizerStatistics counts = synthesizer.Statistics;
            table.Row(
                $"{minutes}", $"{player.Notes:N0}", $"{counts.StolenVoices:N0}", $"{counts.Explosions}",
                $"{allocated}", $"{resident[^1] / 1e6:F1}", $"{share:0%}");
        }

        long end = synthesizer.Frame;
        player.LetGo();
        block.RenderToRest(synthesizer);
        Console.WriteLine($"\nAt rest {(synthesizer.Frame - end) / (double)Block.Rate:F1} s after the last key rose.");
        block.Render(synthesizer);
        if (block.Peak != 0 || synthesizer.Statistics is not { ActiveVoices: 0, Explosions: 0, DroppedEvents: 0 })
            throw new BenchmarkException($"It ends with a peak of {block.Peak} and {synthesizer.Statistics}.");
        if (allocated > 0 || resident[^1] - resident[0] > MostGrowthBytes)
            throw new BenchmarkException("Playing took memory.");
    }

    /// <summary>Ten fingers, each of which moves to a new key twice a second on average.</summary>
    private sealed class Player(Synthesizer synthesizer)
    {
        private const byte ControlChange = 0xB0, PitchBend = 0xE0, SustainPedal = 64;

        private readonly Random _random = new(1);
        private readonly int[] _keys = new int[10];

        public int Notes { get; private set; }

        public void PlayBlock()
        {
            long frame = synthesizer.Frame + _random.Next(Block.Frames);
            if (Happens(perSecond: 2 * _keys.Length))
            {
                ref int key = ref _keys[_random.Next(_keys.Length)];
                synthesizer.NoteOff(key, frame: frame);
                key = _random.Next(synthesizer.Preset.Range.Lowest, synthesizer.Preset.Range.Highest + 1);
                synthesizer.NoteOn(key, 0.2f + 0.8f * _random.NextSingle(), frame: frame);
                Notes++;
            }

            if (Happens(perSecond: 1))
                synthesizer.Send(new MidiMessage(ControlChange, SustainPedal, (byte)_random.Next(128)), frame);
            if (Happens(perSecond: 5))
                synthesizer.Send(new MidiMessage(PitchBend, 0, (byte)_random.Next(128)), frame);
        }

        /// <summary>Key by key, since an all-notes-off would hide a stuck note.</summary>
        public void LetGo()
        {
            foreach (int key in _keys)
                synthesizer.NoteOff(key);
            synthesizer.Send(new MidiMessage(ControlChange, SustainPedal, 0));
        }

        private bool Happens(int perSecond) => _random.Next(Block.PerSecond) < perSecond;
    }
}
