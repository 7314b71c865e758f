using System.Collections.Immutable;
using System.Globalization;
using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit;

/// <summary>Says which rows the guard set aside, why, and what the fit is with them.</summary>
internal static class SetAsideWarning
{
    public const string Code = "set_aside";

    private const int MostColumnsNamed = 3;

    public static FitWarning Of(RegressionFit fit, SetAside aside)
    {
        ImmutableArray<int> rows = fit.Data.SourceRows(aside.Positions);
        bool isOne = rows.Length == 1;
        (string they, string them) = isOne ? ("It", "it") : ("They", "them");
        string reason = aside.Isolation switch
        {
            Isolation.Copies => "They are copies of one row, and their number would decide the fit. " +
                "Check whether it was pasted or joined more than once, or stands for missing values.",
            Isolation.Response => $"{they} {(isOne ? "lies" : "lie")} to one side of the other rows, beyond a gap, and would " +
                $"draw the fit towards {(isOne ? "itself" : "themselves")}. " +
                $"Check {them} for errors, or for something that the formula lacks, such as a batch or a unit.",
            _ => InPredictors(fit.Data, aside, isOne),
        };
        return new FitWarning(
            Code,
            $"The fit sets aside {Prose.Rows(rows)}, and describes the other {Count(aside.Majority.Data.RowCount)}. {reason} " +
            $"With {them} (the guard off): {CoefficientText.Beside(fit, aside.Including)}. " +
            $"Prefer that fit only if {(isOne ? "the row proves" : "the rows prove")} sound.",
            rows)
        {
            Remedy = Remedy.Repeat(fit)?.WithOption(aside.Unguarded, "--guard", "off"),
        };
    }

    private static string InPredictors(RegressionData data, SetAside aside, bool isOne)
    {
        List<string> names = [], codes = [];
        for (int j = 0; j < data.Predictors.Length; j++)
        {
            DesignColumn column = data.Predictors[j];
            double[] far = column.InvolvesFactor ? [] : FarValues(column.Values, aside.Majority.Data.Predictors[j].Values, aside);
            if (far.Length > 0)
            {
                names.Add(column.Name);
            }

            if (far.Length > 1 && Array.TrueForAll(far, value => value == far[0]))
            {
                codes.Add($"{column.Name} = {far[0].ToString("G15", CultureInfo.InvariantCulture)}");
            }
        }

        string where = names.Count is > 0 and <= MostColumnsNamed ? Prose.Join(names) : "the predictors";
        string check = codes.Count is > 0 and <= MostColumnsNamed
            ? $"whether {Prose.Join(codes, "or")} is a code for a missing value"
            : $"{(isOne ? "it" : "them")} for errors";
        return $"{(isOne ? "It lies" : "They lie")} far from the rest in {where}, beyond a gap, and would decide the fit " +
            $"though the rest contradict {(isOne ? "it" : "them")}. " +
            $"Check {check}, and whether the model holds that far out.";
    }

    /// <summary>Those of the group that are outside the range of the other rows by a quarter of that range.</summary>
    private static double[] FarValues(ColumnValues all, ColumnValues kept, SetAside aside)
    {
        (double least, double most) = (kept.Min(), kept.Max());
        double margin = (most - least) / 4;
        return [.. aside.Positions.Select(i => all[i]).Where(value => value < least - margin || value > most + margin)];
    }
}
