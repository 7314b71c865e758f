using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Steadfit;

/// <summary>A column of numbers, or of dates held as days since 1970-01-01. NaN marks a missing value.</summary>
public sealed class NumberColumn : Column
{
    // The years 1 to 9999, which is the range of DateTime.
    private const double FirstDay = -719_162;
    private const double EndOfDays = 2_932_897;

    private double least = double.NaN;

    /// <summary>Creates a column from a copy of <paramref name="values"/>.</summary>
    public NumberColumn(string name, IEnumerable<double> values)
        : this(name, [.. values ?? throw new ArgumentNullException(nameof(values))], isDate: false)
    {
    }

    /// <summary>Takes <paramref name="values"/> over without copying; the caller must not write to it again.</summary>
    internal NumberColumn(string name, double[] values, bool isDate)
        : base(name)
    {
        Values = ImmutableCollectionsMarshal.AsImmutableArray(values);
        IsDate = isDate;
    }

    /// <summary>One value for each row.</summary>
    public ImmutableArray<double> Values { get; }

    /// <summary>Whether the values are days since 1970-01-01, with the time of day as the fraction.</summary>
    public bool IsDate { get; }

    /// <inheritdoc/>
    public override int Length => Values.Length;

    /// <summary>Whether the values are times of day or durations, in days.</summary>
    internal bool IsDuration { get; private init; }

    internal Precision Precision { get; init; }

    /// <summary>Of the values that are not missing. Remembered, since every group of a table asks.</summary>
    internal double Least => double.IsNaN(least) ? least = LeastOf(Values.AsSpan()) : least;

    /// <summary>Creates a column of dates. As a predictor, its coefficient is the change per day.</summary>
    public static NumberColumn FromDates(string name, IEnumerable<DateTime?> dates)
    {
        ArgumentNullException.ThrowIfNull(dates);
        return new NumberColumn(name, [.. dates.Select(date => date is { } known ? ToDays(known) : double.NaN)], isDate: true);
    }

    /// <summary>Creates a column from floats. A fit takes no difference for real that their rounding can explain.</summary>
    /// <remarks>Not a constructor, since beside a second one F# could not infer the type of <c>[1; 2; 3]</c>.</remarks>
    public static NumberColumn FromSingles(string name, IEnumerable<float> values)
    {
        ArgumentNullException.ThrowIfNull(values);
        return new NumberColumn(name, Precisions.Widen([.. values]), isDate: false) { Precision = Precision.Single };
    }

    /// <inheritdoc/>
    public override bool IsMissing(int row) => double.IsNaN(Values[row]);

    /// <inheritdoc/>
    public override string? GetText(int row) => IsMissing(row) ? null : Format(Values[row], IsDate);

    internal static string Format(double value, bool isDate = false) =>
        isDate && value is >= FirstDay and < EndOfDays ? FormatDate(value) : value.ToString(CultureInfo.InvariantCulture);

    internal static double ToDays(DateTime date) => (date - DateTime.UnixEpoch).TotalDays;

    /// <summary>The same values, shared, as lengths of time in days.</summary>
    internal NumberColumn AsDuration() =>
        new(Name, ImmutableCollectionsMarshal.AsArray(Values)!, isDate: false) { IsDuration = true };

    internal override Column WithName(string name) => With(name, ImmutableCollectionsMarshal.AsArray(Values)!);

    internal override Column Take(ReadOnlySpan<int> rows)
    {
        var taken = new double[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            taken[i] = Values[rows[i]];
        }

        return With(Name, taken);
    }

    internal static double LeastOf(ReadOnlySpan<double> values)
    {
        double found = double.PositiveInfinity;
        foreach (double value in values)
        {
            found = value < found ? value : found;
        }

        return found;
    }

    private NumberColumn With(string name, double[] values) =>
        new(name, values, IsDate) { IsDuration = IsDuration, Precision = Precision };

    private static string FormatDate(double days)
    {
        long milliseconds = (long)Math.Round(days * TimeSpan.MillisecondsPerDay);
        long ticks = Math.Min(DateTime.UnixEpoch.Ticks + (milliseconds * TimeSpan.TicksPerMillisecond), DateTime.MaxValue.Ticks);
        string format = milliseconds % TimeSpan.MillisecondsPerDay == 0 ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss.FFF";
        return new DateTime(ticks).ToString(format, CultureInfo.InvariantCulture);
    }
}
