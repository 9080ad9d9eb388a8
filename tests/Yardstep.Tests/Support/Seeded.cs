using System.Globalization;
using System.Runtime.CompilerServices;
using CsCheck;
using Xunit.Sdk;

namespace Yardstep.Tests.Support;

/// <summary>
/// Checks a property on the same samples every run; CsCheck's own seed fixes only the first sample.
/// For a long run, YARDSTEP_TEST_SCALE multiplies the number of samples and YARDSTEP_TEST_SEED draws other ones.
/// </summary>
internal static class Seeded
{
    private const int ShrinkingTries = 300;

    private static readonly double Scale = Setting("YARDSTEP_TEST_SCALE") ?? 1;
    private static readonly ulong Seed = (ulong)(Setting("YARDSTEP_TEST_SEED") ?? 0);

    /// <summary>Reports a failure with a bay from which nothing more can be taken away, as JSON.</summary>
    [OverloadResolutionPriority(1)]
    public static void Check(this Gen<Instance> bays, int samples, Action<Instance> assert, [CallerMemberName] string name = "")
    {
        foreach (var (_, bay) in Draw(bays, samples, name))
        {
            if (Record.Exception(() => assert(bay)) is { } failure)
            {
                var (smallest, cause) = BayShrinker.Shrink(bay, failure, assert);
                throw new XunitException($"{cause.Message}\n{BayShrinker.Print(smallest)}", cause);
            }
        }
    }

    /// <summary>Hands a failing sample to CsCheck to shrink.</summary>
    public static void Check<T>(
        this Gen<T> gen, int samples, Action<T> assert, Func<T, string>? print = null, [CallerMemberName] string name = "")
    {
        foreach (var (seed, sample) in Draw(gen, samples, name))
        {
            if (Record.Exception(() => assert(sample)) is { } failure)
            {
                gen.Sample(assert, seed: seed, iter: ShrinkingTries, threads: 1, print: print);
                throw new XunitException($"Failed once, then passed, with the seed {seed}: {print?.Invoke(sample)}", failure);
            }
        }
    }

    public static IEnumerable<T> Samples<T>(this Gen<T> gen, int samples, [CallerMemberName] string name = "") =>
        Draw(gen, samples, name).Select(drawn => drawn.Sample);

    private static IEnumerable<(string Seed, T Sample)> Draw<T>(Gen<T> gen, int samples, string name)
    {
        var random = new PCG(1, name.Aggregate(Seed + 1, (hash, letter) => unchecked(hash * 1_099_511_628_211 + letter)));
        for (int i = 0; i < samples * Scale; i++)
            yield return (random.ToString(), gen.Generate(random, null, out _));
    }

    private static double? Setting(string variable) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } text
            ? double.Parse(text, CultureInfo.InvariantCulture)
            : null;
}
