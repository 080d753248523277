using FsCheck;
using FsCheck.Fluent;

namespace ElectricalFlow.Conformance;

/// <summary>Runs an FsCheck property from a fixed seed.</summary>
internal static class Sampled
{
    public static void Check<T>(Gen<T> cases, int count, Action<T> assert) =>
        Prop.ForAll(cases.ToArbitrary(), assert)
            .Check(Config.QuickThrowOnFailure.WithMaxTest(count).WithReplay(2016, 1007).WithQuietOnSuccess(true));

    public static Gen<T[]> UpTo<T>(this Gen<T> item, int most) => Gen.Choose(0, most).SelectMany(count => item.ArrayOf(count));
}
