using System.Runtime.CompilerServices;

namespace ElectricalFlow.Optimized;

/// <summary>How the loops that matter are compiled.</summary>
internal static class Compile
{
    /// <summary>Optimized from the first call: a solve is over before tiered compilation would get to it.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>
    /// A method that the compiler has been seen to call after all, from a large loop, is hot as well.
    /// </summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;
}
