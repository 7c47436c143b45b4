namespace Anukari.Physics;

/// <summary>How a kernel finds the materials of a bundle.</summary>
internal unsafe interface ILinkTable<T>
    where T : unmanaged, IWide<T>
{
    LinkLanes<T> Read(byte* entry);
}

/// <summary>Every lane is the same spring in another voice, so three numbers serve them all.</summary>
internal readonly unsafe struct AlikeLinks<T> : ILinkTable<T>
    where T : unmanaged, IWide<T>
{
    [MethodImpl(Wide.Inline)]
    public LinkLanes<T> Read(byte* entry) =>
        new(Wide.Of<T>(((double*)entry)[0]), Wide.Of<T>(((double*)entry)[1]), Wide.Of<T>(((double*)entry)[2]));
}

/// <summary>Each lane has numbers of its own.</summary>
internal readonly unsafe struct DistinctLinks<T> : ILinkTable<T>
    where T : unmanaged, IWide<T>
{
    [MethodImpl(Wide.Inline)]
    public LinkLanes<T> Read(byte* entry) => new(((T*)entry)[0], ((T*)entry)[1], ((T*)entry)[2]);
}

/// <summary>The loops over links, where nearly all the time goes.</summary>
internal static unsafe class Sweep<T, TLinks>
    where T : unmanaged, IWide<T>
    where TLinks : struct, ILinkTable<T>
{
    /// <summary>
    /// Gathers, computes and scatters in one walk over a segment's rows. A spring belongs to the earlier of its two rows, so when
    /// a row's own springs are done it has all its force and can move at once.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    public static void Rows(Bank bank, in Segment segment)
    {
        byte* memory = bank.Memory.Address, links = bank.Links.Address, orders = bank.Layout.Orders.Address;
        T step = *(T*)(memory + bank.Layout.Map.Kick);
        var point = (PointLanes<T>*)memory + segment.FirstRow;
        T* length = (T*)(memory + bank.Layout.Map.Lengths) + segment.FirstBundle;
        fixed (Row* rows = bank.Layout.Rows)
        fixed (Bundle* bundles = bank.Layout.Bundles)
        {
            Bundle* bundle = bundles + segment.FirstBundle;
            for (Row* row = rows + segment.FirstRow, end = rows + segment.EndRow; row < end; row++, point++)
            {
                Triple<T> position = point->Position, impulse = default;
                for (Bundle* last = bundle + row->Straight; bundle < last; bundle++, length++)
                {
                    var far = (PointLanes<T>*)(memory + bundle->Far);
                    Triple<T> span = far->Position - position;
                    T pull = Laws<T>.Spring(span, default(TLinks).Read(links + bundle->Material), step, ref *length);
                    impulse = impulse.PlusScaled(span, pull);
                    far->Momentum = far->Momentum.MinusScaled(span, pull);
                }

                for (Bundle* last = bundle + row->Crossed; bundle < last; bundle++, length++)
                {
                    var far = (PointLanes<T>*)(memory + bundle->Far);
                    T* order = (T*)(orders + bundle->Order);
                    Triple<T> span = far->Position.Shuffle(order[0]) - position;
                    T pull = Laws<T>.Spring(span, default(TLinks).Read(links + bundle->Material), step, ref *length);
                    T back = order[1];
                    impulse = impulse.PlusScaled(span, pull);
                    far->Momentum = far->Momentum.MinusScaled(span.Shuffle(back), pull.Shuffle(back));
                }

                Laws<T>.Move(ref *point, position, impulse, *(BodyLanes<T>*)(memory + row->Material));
            }
        }
    }

    /// <summary>Springs that leave a segment. Each side computes them for itself, so no thread touches another's rows.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Seams(Bank bank, in Segment segment, int haloPage)
    {
        for (int index = segment.FirstSeam; index < segment.EndSeam; index++)
        {
            var loose = new Loose(bank, index, haloPage * bank.Layout.Map.HaloPage);
            Triple<T> span = loose.Span;
            T pull = Laws<T>.Spring(span, default(TLinks).Read(loose.Material), *loose.Step, ref *loose.Length);
            loose.Near->Momentum = loose.Near->Momentum.PlusScaled(span, pull);
        }
    }

    [MethodImpl(Hot.Loop)]
    public static void Contacts(Bank bank, int first)
    {
        for (int index = first; index < bank.Layout.Bundles.Length; index++)
        {
            var loose = new Loose(bank, index, 0);
            Triple<T> span = loose.Span;
            Triple<T> push = span * Laws<T>.Contact(span, default(TLinks).Read(loose.Material), *loose.Step, ref *loose.Length);
            loose.Near->Momentum += push;
            loose.Far->Momentum -= push.Shuffle(loose.Order[1]);
        }
    }

    /// <summary>Enters each loop with nothing to do.</summary>
    public static void Rehearse(Bank bank)
    {
        Rows(bank, default);
        Seams(bank, default, 0);
        Contacts(bank, bank.Layout.Bundles.Length);
    }

    /// <summary>The addresses of a bundle that is computed before the walk, while no row has moved yet.</summary>
    private readonly struct Loose
    {
        public readonly PointLanes<T>* Near;
        public readonly PointLanes<T>* Far;
        public readonly byte* Material;
        public readonly T* Order;
        public readonly T* Length;
        public readonly T* Step;

        [MethodImpl(Wide.Inline)]
        public Loose(Bank bank, int index, int farShift)
        {
            byte* memory = bank.Memory.Address;
            Bundle bundle = bank.Layout.Bundles[index];
            Near = (PointLanes<T>*)(memory + bundle.Near);
            Far = (PointLanes<T>*)(memory + bundle.Far + farShift);
            Material = bank.Links.Address + bundle.Material;
            Order = (T*)(bank.Layout.Orders.Address + bundle.Order);
            Length = (T*)(memory + bank.Layout.Map.Lengths) + index;
            Step = (T*)(memory + bank.Layout.Map.Kick);
        }

        public Triple<T> Span
        {
            [MethodImpl(Wide.Inline)]
            get => Far->Position.Shuffle(Order[0]) - Near->Position;
        }
    }
}
