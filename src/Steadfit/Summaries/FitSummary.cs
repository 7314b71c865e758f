using System.Collections.Immutable;
using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Summaries;

/// <summary>Lays out the summary of one fit.</summary>
internal sealed class FitSummary(RegressionFit fit, SummaryOptions options, CancellationToken cancellation)
{
    private readonly TextPage page = new(options.Width);
    private readonly LeastSquaresContrast? contrast = LeastSquaresContrast.Of(fit, cancellation);

    public string Write()
    {
        FitWarning[] warnings = options.WarningsOf(fit);
        Heading.WriteData(page, fit.Data, options.Labels);
        if (Heading.DescribeAbsorbed(fit) is { } absorbed)
        {
            page.Paragraph(absorbed, "Absorbed: ");
        }

        page.Paragraph(Heading.DescribeMethod(fit), "Method:  ");
        if (ErrorsText.Describe(fit) is { } errors)
        {
            page.Paragraph(errors, "Std. errors: ");
        }

        warnings = WarningList.WriteFirst(page, warnings, options);
        page.Gap().Table(CoefficientTable());
        if (LineText.Describe(fit, options.Level) is { } line)
        {
            page.Gap().Paragraph(line);
        }

        WriteGoodnessOfFit();
        foreach (WaldTest test in options.Tests)
        {
            string claim = test.Coefficients.Length == 1 ? "is 0" : "are all 0";
            page.Gap().Paragraph($"Wald test that {Names.List([.. test.Coefficients])} {claim}: {FStatement(test)}.");
        }

        OutlierList.Write(page.Gap(), fit, options);
        if (contrast is not null)
        {
            page.Gap().Paragraph(contrast.Describe(options.Excuse));
        }

        if (Heading.DescribeWork(fit) is { } work)
        {
            page.Gap().Paragraph(work, "Details: ");
        }

        WarningList.Write(page, warnings, options);
        return page.ToString();
    }

    private static string FStatement(WaldTest test) =>
        test.HasTooFewClusters ? "undefined, since it takes more clusters, or stretches, than coefficients"
        : test.F is null ? "undefined, since the fit is exact"
        : $"F = {Significant(test.F)} on {Count(test.NumeratorDegreesOfFreedom)} and " +
            $"{Count(test.DenominatorDegreesOfFreedom)} degrees of freedom, {PStatement(test.PValue)}";

    private TextTable CoefficientTable()
    {
        Coefficient[] all = [.. fit.Coefficients];
        bool hasErrors = fit.Model.HasStandardErrors && fit.Scale > 0;
        ImmutableArray<ConfidenceInterval> intervals =
            hasErrors || fit.Model.Ranks is not null ? fit.Model.ConfidenceIntervals(options.Level) : [];
        TextTable table = new TextTable()
            .Text("Term", all.Select(each => each.Term))
            .Numbers("Estimate", Precisely(j => all[j].Estimate));
        if (hasErrors)
        {
            table.Numbers("Std. error", all.Select(each => Significant(each.StandardError)))
                .Right("t", all.Select(each => Fixed(each.TValue)));
        }

        if (!intervals.IsEmpty)
        {
            table.Right("p", all.Select(each => PValue(each.PValue)))
                .Numbers($"Lower {Percent(options.Level)}", Precisely(j => intervals[j].Lower))
                .Numbers($"Upper {Percent(options.Level)}", Precisely(j => intervals[j].Upper));
        }

        return contrast is null ? table : table.Numbers("OLS", Precisely(j => contrast.LeastSquares.Coefficients[j].Estimate));

        IEnumerable<string> Precisely(Func<int, double?> value) => all.Select((each, j) =>
            Significant(value(j), DigitsFor(each.TValue ?? (intervals.IsEmpty ? null : intervals[j].Sharpness))));
    }

    private void WriteGoodnessOfFit()
    {
        string rSquared = fit.Traits.IsLeastSquares ? "R-squared" : "Robust R-squared";
        rSquared += fit.Data.Absorbed.Length > 0 ? " within levels" : "";
        string where = fit.Data.Spread is null ? "" : " in a row of middling spread";
        page.Gap()
            .Paragraph($"{Significant(fit.Scale)} (the estimated standard deviation of the errors{where})", "Scale: ")
            .Paragraph(fit.RSquared is { } share ? Fixed(share, 4) : "undefined", $"{rSquared}: ");
        if (fit.Anova is { F: not null } anova)
        {
            int[] degrees = [anova.RegressionDegreesOfFreedom, anova.ErrorDegreesOfFreedom];
            page.Gap().Table(new TextTable()
                .Text(fit.Traits.IsLeastSquares ? "ANOVA" : "Weighted ANOVA", ["Regression", "Error", "Total"])
                .Right("df", [Count(degrees[0]), Count(degrees[1]), Count(degrees[0] + degrees[1])])
                .Numbers("Sum of squares", [
                    Significant(anova.RegressionSumOfSquares, 5),
                    Significant(anova.ErrorSumOfSquares, 5),
                    Significant(anova.TotalSumOfSquares, 5)])
                .Right("F", [Significant(anova.F), "", ""])
                .Right("p", [PValue(anova.PValue), "", ""]));
        }
    }
}
