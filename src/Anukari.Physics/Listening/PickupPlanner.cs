namespace Anukari.Physics;

/// <summary>
/// Compiles the microphones. Those that only add up are summed in their weights, so fifty cost little more than two.
/// </summary>
internal static class PickupPlanner
{
    public static Pickup[] Plan(Parts parts)
    {
        HashSet<string> tapped =
        [
            .. parts.Preset.DelayLines.Select(line => line.From),
            .. parts.Preset.Modulators.OfType<EnvelopeFollower>().Select(follower => follower.Microphone),
        ];
        Pickup[] all =
            [.. parts.Preset.Microphones.Where(mic => mic.Output || tapped.Contains(mic.Id)).Select(mic => Compile(mic, parts))];
        Pickup[] plain =
        [
            .. all.Where(pickup => !tapped.Contains(pickup.Id!) && pickup.Compressor is null && !pickup.GainDb.IsModulated
                && !pickup.Pan.IsModulated && !pickup.Touches.Any(touch => parts.Coefficients[touch.Weight].IsModulated)),
        ];
        return plain.Length <= 2 ? all : [.. Merge(plain, parts), .. all.Except(plain)];
    }

    private static Pickup Compile(Microphone microphone, Parts parts)
    {
        ModulationPlan plan = parts.Plan;
        var facing = new Axis(microphone.Direction.Normalized(), plan.For(microphone, "rotation", microphone.Rotation));
        var hearing = new Hearing(
            facing,
            plan.For(microphone, "isotropy", microphone.Isotropy),
            plan.For(microphone, "directionality", microphone.Directionality),
            microphone.Position is { } position ? plan.For(microphone, position) : null,
            default);
        Setting[] delays =
        [
            .. parts.Preset.DelayLines.Where(line => line.From == microphone.Id)
                .Select(line => plan.For(line, "delay", line.Delay)),
        ];
        return new Pickup
        {
            Id = microphone.Id,
            Touches = [.. microphone.Bodies.Select(parts.Network.Find).Select(node => new Touch(node, parts.Coefficients.IndexOf(
                hearing.Position is null
                    ? hearing
                    : hearing with { Body = parts.Rest.Positions[node] + parts.Network.Centre })))],
            GreatestWeight = microphone.Bodies.Count * (1 + hearing.Isotropy.Greatest),
            GainDb = plan.For(microphone, "gainDb", microphone.GainDb),
            Pan = plan.For(microphone, "pan", microphone.Pan),
            Channel = microphone.Channel,
            IsOutput = microphone.Output,
            Compressor = microphone.Compressor is { } compression ? new(microphone, compression, plan) : null,
            EchoSeconds = delays.Length > 0 ? (delays.Min(delay => delay.Least), delays.Max(delay => delay.Greatest)) : null,
        };
    }

    private static IEnumerable<Pickup> Merge(Pickup[] pickups, Parts parts)
    {
        var weights = new SortedDictionary<(int Channel, int Node), Vector3D>();
        foreach (Pickup pickup in pickups)
        {
            (double first, double second) = pickup.Sends(parts.Plan.Resting);
            Add(pickup, pickup.Channel ?? 0, first);
            Add(pickup, 1, second);
        }

        return weights.GroupBy(entry => entry.Key.Channel).Select(channel => new Pickup
        {
            Channel = channel.Key,
            Touches = [.. channel.Select(entry => new Touch(
                entry.Key.Node, parts.Coefficients.IndexOf(new Axis(entry.Value, Setting.Fixed(0)))))],
            GreatestWeight = channel.Sum(entry => entry.Value.Length),
        });

        void Add(Pickup pickup, int channel, double send)
        {
            foreach (Touch touch in send == 0 ? [] : pickup.Touches)
            {
                weights.TryGetValue((channel, touch.Node), out Vector3D sum);
                Vector3D weight = parts.Coefficients[touch.Weight].Evaluate(parts.Plan.Resting, null);
                weights[(channel, touch.Node)] = sum + weight * (send * pickup.GreatestGain);
            }
        }
    }
}
