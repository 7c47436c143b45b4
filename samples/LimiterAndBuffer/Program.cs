// One thread makes a tone that grows far too loud. Another takes it from a circular buffer and limits it. No physics is needed.
using System.Numerics.Tensors;
using Anukari.Dsp;

const int SampleRate = 48000, BlockFrames = 4800, Blocks = 8;
var ring = new AudioCircularBuffer(capacityFrames: 4 * BlockFrames, channels: 1, SampleRate);
var limiter = new Limiter(channels: 1, SampleRate) { Level = 0.9f, AttackFrames = 256 };

var producer = Task.Run(() =>
{
    float[,] tone = new float[1, BlockFrames];
    for (int block = 1; block <= Blocks; block++)
    {
        for (int frame = 0; frame < BlockFrames; frame++)
            tone[0, frame] = 0.3f * block * MathF.Sin(MathF.Tau * 440 * frame / SampleRate);

        // Neither side of the buffer ever waits: a block that does not fit is refused whole.
        while (!ring.Enqueue(tone))
            Thread.Sleep(1);
    }
});

float[] audio = new float[BlockFrames];
for (int block = 1; block <= Blocks; block++)
{
    SpinWait.SpinUntil(() => ring.Peek() >= BlockFrames);
    ring.Dequeue(new(audio, 1, BlockFrames));
    float before = TensorPrimitives.MaxMagnitude(audio);
    limiter.Process(new(audio, 1, BlockFrames));
    Console.WriteLine($"Peak {Math.Abs(before):0.00} in, {Math.Abs(TensorPrimitives.MaxMagnitude(audio)):0.00} out");
}

await producer;
