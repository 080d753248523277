using ElectricalFlow.Harness;
using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>Checks a property with FsCheck from a fixed seed. A failure prints its shrunken network.</summary>
internal static class Seeded
{
    public static void ForAll<T>(Arbitrary<T> values, int count, Func<T, bool> holds) =>
        Prop.ForAll(values, holds).Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithQuietOnSuccess(true).WithReplay(2016, 1607));

    public static void ForAll(Gen<ArcList> networks, int count, Func<ArcList, bool> holds) =>
        ForAll(Generators.WithShrinker(networks), count, holds);
}
