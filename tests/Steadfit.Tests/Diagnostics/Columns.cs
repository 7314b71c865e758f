using Steadfit.Diagnostics;

namespace Steadfit.Tests.Diagnostics;

internal static class Columns
{
    /// <summary>With NaN and infinities as they are.</summary>
    public static double[] ToArray(this DiagnosticColumn column) =>
        [.. Enumerable.Range(0, column.Values.Count).Select(column.At)];
}
