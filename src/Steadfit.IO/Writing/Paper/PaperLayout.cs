using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.IO.Writing;

/// <summary>A coefficient table's cells as plain text, for any markup.</summary>
/// <param name="Header">The columns' titles.</param>
/// <param name="TextColumns">How many leading columns hold names. The others hold numbers.</param>
/// <param name="Blocks">Runs of lines, between which a rule may be drawn.</param>
/// <param name="Note">What was fitted, and how.</param>
internal sealed record PaperLayout(string[] Header, int TextColumns, string[][][] Blocks, string Note)
{
    private const int ErrorDigits = 3, MostDigits = 15;
    private const double LeastPValue = 0.001;

    public static PaperLayout Of(TableKind kind, TabulatedFit[] fits, double level) =>
        kind == TableKind.Methods ? SideBySide(fits) : Stacked(fits, level, hasGroups: kind == TableKind.Groups);

    private static PaperLayout Stacked(TabulatedFit[] fits, double level, bool hasGroups)
    {
        TabulatedFit first = fits[0];
        bool hasErrors = fits.Any(fit => fit.Errors is not null);
        bool hasIntervals = hasErrors || fits.Any(fit => fit.Model.Ranks is not null);
        string[] keyTitles = hasGroups ? ["Group"] : [];
        string[] errorTitles = hasErrors ? ["Std. error"] : [];
        string[] intervalTitles = hasIntervals ? [$"{Percent(level)} CI", "p"] : [];
        string facts = hasGroups
            ? $"in each of {Count(fits.Length, "group")}"
            : $"to {Count(first.RowCount, "row")}, with a scale of {Significant(first.Model.Scale, ErrorDigits)} and " +
              $"{Count(first.OutlierCount, "row")} beyond {Short(first.Model.Cutoff)} scales";
        return new PaperLayout(
            [.. keyTitles, "Term", "Estimate", .. errorTitles, .. intervalTitles],
            keyTitles.Length + 1,
            [.. fits.Select(Block)],
            $"{first.Label} fit of {Describe(first.Model)} {facts}{DescribeSpread(first.Model)}." +
            DescribeAbsorbed(first, hasCounts: !hasGroups) + DescribeErrors(fits, "Standard errors", isKeyed: false));

        string[][] Block(TabulatedFit fit) =>
            [.. fit.Lines(level).Select((line, j) => Line(fit, j, line.Coefficient, line.Interval))];

        string[] Line(TabulatedFit fit, int index, Coefficient each, ConfidenceInterval? interval)
        {
            string[] key = !hasGroups ? [] : index == 0 ? [$"{fit.Key ?? "(missing)"} (n = {Count(fit.RowCount)})"] : [""];
            bool isKnown = each.PValue is not null || (fit.Model.Ranks is not null && each.Estimate is not null);
            string[] error = hasErrors ? [isKnown ? Rounded(each.StandardError, each) : Undefined] : [];
            string[] inference = !hasIntervals ? []
                : !isKnown ? [Undefined, Undefined]
                :
                [
                    $"[{Rounded(interval?.Lower, each)}, {Rounded(interval?.Upper, each)}]",
                    each.PValue < LeastPValue ? $"<{Short(LeastPValue)}" : Fixed(each.PValue, 3),
                ];
            return [.. key, each.Term, Rounded(each.Estimate, each), .. error, .. inference];
        }
    }

    private static PaperLayout SideBySide(TabulatedFit[] fits)
    {
        RegressionModel model = fits[0].Model;
        List<string[]> lines = [];
        for (int j = 0; j < model.Coefficients.Length; j++)
        {
            Coefficient[] all = [.. fits.Select(fit => fit.Model.Coefficients[j])];
            lines.Add([all[0].Term, .. all.Select(each => Rounded(each.Estimate, each))]);
            if (all.Any(each => each.StandardError > 0))
            {
                lines.Add(["", .. all.Select(each => each.StandardError > 0 ? $"({Rounded(each.StandardError, each)})" : "")]);
            }
        }

        string[][] foot =
        [
            ["Scale", .. fits.Select(fit => Significant(fit.Model.Scale, ErrorDigits))],
            ["Outliers", .. fits.Select(fit => Whole(fit.OutlierCount))],
        ];
        return new PaperLayout(
            ["Term", .. fits.Select(fit => fit.Key!)],
            TextColumns: 1,
            [[.. lines], foot],
            $"Fits of {Describe(model)} to {Count(fits[0].RowCount, "row")}{DescribeSpread(model)}." +
            $"{DescribeAbsorbed(fits[0], hasCounts: true)} Outliers lie beyond {Short(model.Cutoff)} scales." +
            DescribeErrors(fits, "Standard errors, in parentheses", isKeyed: true));
    }

    private static string Describe(RegressionModel model) =>
        model.WeightColumn is { } weights ? $"{model.Formula}, weighted by {weights}," : model.Formula;

    private static string DescribeSpread(RegressionModel model) =>
        model.Spread is { } spread ? $"; the scale is modelled by {spread.Terms}" : "";

    /// <summary>Starts with a space, unless there is nothing to say. Groups differ in their counts of levels.</summary>
    private static string DescribeAbsorbed(TabulatedFit fit, bool hasCounts)
    {
        string[] factors = [.. fit.Absorbed.Select(each => each.Name + (hasCounts ? $" ({Count(each.Levels, "level")})" : ""))];
        return factors.Length == 0
            ? ""
            : $" The effects of {Prose.Join(factors)} are absorbed, and the intercept is that of the average level.";
    }

    /// <summary>Starts with a space, unless there is nothing to say.</summary>
    private static string DescribeErrors(TabulatedFit[] fits, string lead, bool isKeyed)
    {
        string[] kinds = [.. fits.Where(fit => fit.Errors is not null).GroupBy(fit => fit.Errors!, fit => fit.Key!)
            .Select(alike => isKeyed ? $"{alike.Key} for {Prose.Join([.. alike])}" : alike.Key)];
        return kinds.Length == 0 ? "" : $" {lead}: {string.Join(isKeyed ? "; " : " or ", kinds)}.";
    }

    /// <summary>To the decimal place of the standard error's last digit, so that no figure claims more than is known.</summary>
    private static string Rounded(double? value, Coefficient coefficient)
    {
        if (value is not { } number || coefficient.StandardError is not (> 0 and double error))
        {
            return Significant(value);
        }

        double place = Math.Floor(Math.Log10(error)) + 1 - ErrorDigits, unit = Math.Pow(10, place);
        double units = Math.Round(number / unit);
        return units == 0 ? "0"
            : Math.Log10(Math.Abs(units)) + 1 is < MostDigits and var digits ? Significant(units * unit, (int)digits)
            : Significant(number, MostDigits);
    }
}
