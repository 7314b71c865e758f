using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Diagnostics;

/// <summary>What the diagnostics' tables have in common.</summary>
internal static class Cells
{
    /// <summary>A table that starts with the rows' numbers, and their labels if there are any.</summary>
    public static TextTable ForRows(RegressionData data, int[] positions, Column? labels)
    {
        var table = new TextTable().Right("Row", positions.Select(position => Whole(data.Rows[position] + 1)));
        return labels is null
            ? table
            : table.Text(labels.Name, positions.Select(position => labels.GetText(data.Rows[position])));
    }

    /// <summary>Two decimals, or two digits where the cut-off is small too, and a star beyond the cut-off.</summary>
    public static string Starred(double value, Cutoff cutoff)
    {
        bool isSmall = Math.Abs(value) is > 0 and < 0.1 && cutoff.Upper < 0.5;
        return (isSmall ? Significant(value, 2) : Fixed(value)) + (cutoff.Flags(value) ? "*" : " ");
    }

    public static string Describe(Cutoff cutoff) => (cutoff.Lower, cutoff.Upper) switch
    {
        (null, null) => Undefined,
        (null, double upper) => $"above {Bound(upper)}",
        (double lower, null) => $"below {Bound(lower)}",
        (double lower, double upper) when lower == -upper => $"beyond {Significant(upper, 3)}",
        (double lower, double upper) => $"outside {Bound(lower)} to {Bound(upper)}",
    };

    /// <summary>In large data the bounds of a ratio are very near 1.</summary>
    private static string Bound(double value) =>
        Significant(value, value == 1 ? 3 : (int)Math.Clamp(3 - Math.Log10(Math.Abs(1 - value)), 3, 10));
}
