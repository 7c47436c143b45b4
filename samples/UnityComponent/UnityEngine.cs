// Stand-ins for the few members of Unity that the component uses, so that it compiles and is tested without the engine.
// Do not copy this file into a Unity project.
#pragma warning disable CA1716, CA1822
using System;

namespace UnityEngine
{
    public class MonoBehaviour
    {
        public static void Destroy(object? unwanted) { }

        public T GetComponent<T>() where T : new() => new();
    }

    public sealed class AudioSource
    {
        public AudioClip? clip { get; set; }

        public bool loop { get; set; }

        public void Play() { }

        public void Stop() { }
    }

    public sealed class AudioClip
    {
        public static AudioClip Create(string name, int lengthSamples, int channels, int frequency, bool stream) => new();

        public bool SetData(float[] data, int offsetSamples) => true;
    }

    public static class AudioSettings
    {
        public static int outputSampleRate => 48000;
    }

    public sealed class TextAsset
    {
        public string text => "";
    }

    public sealed class Collision
    {
        public Vector3 relativeVelocity { get; set; }
    }

    public struct Vector3
    {
        public float magnitude { get; set; }
    }

    [AttributeUsage(AttributeTargets.Class)]
    public sealed class RequireComponentAttribute : Attribute
    {
        public RequireComponentAttribute(Type type) { }
    }

    [AttributeUsage(AttributeTargets.Field)]
    public sealed class SerializeFieldAttribute : Attribute { }

    [AttributeUsage(AttributeTargets.Field)]
    public sealed class TooltipAttribute : Attribute
    {
        public TooltipAttribute(string text) { }
    }

    [AttributeUsage(AttributeTargets.Field)]
    public sealed class RangeAttribute : Attribute
    {
        public RangeAttribute(float min, float max) { }
    }
}
