namespace Anukari.Dsp;

public sealed partial class AudioCircularBuffer
{
    /// <summary>
    /// The blocks that are queued now, oldest first, for <c>foreach</c>. Nothing is copied or consumed, and blocks that are
    /// consumed during the walk are passed over. The consumer.
    /// </summary>
    public BlockEnumerator Blocks => new(this);

    /// <summary>Walks the blocks of an <see cref="AudioCircularBuffer"/> without allocating. The consumer.</summary>
    public ref struct BlockEnumerator
    {
        private readonly AudioCircularBuffer _buffer;
        private readonly long _end;
        private long _next;

        internal BlockEnumerator(AudioCircularBuffer buffer)
        {
            _buffer = buffer;
            _next = buffer._sides.Consumed;
            _end = _next + buffer.Peek();
        }

        /// <summary>The block that the walk has reached. The consumer.</summary>
        public AudioBlock Current { get; private set; }

        /// <summary>Lets <c>foreach</c> use the walk. The consumer.</summary>
        public readonly BlockEnumerator GetEnumerator() => this;

        /// <summary>Goes on to the next block, if there is one. The consumer.</summary>
        public bool MoveNext()
        {
            long consumed = _buffer._sides.Consumed;
            _next = Math.Max(_next, consumed);
            if (_next >= _end)
                return false;
            Current = _buffer.BlockAt((int)(_next - consumed));
            _next += Current.Audio.Width;
            return true;
        }
    }

    private AudioBlock BlockAt(int framesAhead)
    {
        int remaining = OpenBlock();
        if (framesAhead == 0)
            return new AudioBlock(View(_sides.Consumer.Position, remaining), FirstTimestamp());

        int position = Wrap(Wrap(_sides.Consumer.Position) + framesAhead);
        int header = _headers[position];
        return new AudioBlock(View(position, header & LengthMask), TimestampAt(position, header));
    }
}
