namespace Steadfit.Plots;

/// <summary>Each numeric term's part of the fit plus the residual, against its predictor (Larsen and McCleary, 1972).</summary>
internal static class PartialResidualChart
{
    private const int MostTerms = 12, MostVertices = 200;

    private static readonly Stroke Modelled = new(Palette.Green, 2, 7, 4) { Name = "The model", IsOnTop = true };

    public static Chart Describe(PlottedFit plotted, FigureOptions options)
    {
        RegressionFit fit = plotted.Fit.Central;
        int count = plotted.Data.RowCount;
        Measure residual = plotted.Residual(fit);
        Diagnostics.Covariate[] bent = [.. plotted.Review?.Faults.Bends.Select(bend => bend.Covariate) ?? []];
        Part[] parts = [.. PartsOf(fit).OrderBy(part => !bent.Any(each => each.Name == part.Name))];
        if (parts.Length == 0)
        {
            throw new SteadfitException(
                "The model has no numeric term with three values or more, so nothing can bend. See the residual plot.");
        }

        (parts, string? remark) = DiagnosticColumns.ChooseTerms(parts, part => part.Name, options, MostTerms);
        List<Panel> panels = [.. parts.Select(PanelOf)];
        if (options.Terms.Count == 0 && bent.Any(each => each.IsFitted))
        {
            Measure fitted = plotted.Fitted(fit);
            Guide smooth = Smooth.Of(fitted, residual.At, count, plotted.Workers);
            panels.Insert(0, new Panel(fitted, residual) { Guides = [smooth, Guide.Horizontal(0, Modelled)] });
        }

        return new Chart(
            "Each term's own part of the fit, plus the residual. Where the smooth bends away from the model, the term needs " +
            "a curve or a logarithm, or the response another scale.",
            panels)
        {
            Remark = remark ?? Smooth.Remark(count),
            Rows = ExcusedRows.Of(plotted),
        };

        Panel PanelOf(Part part)
        {
            DesignColumn predictor = part.Predictor();
            Measure x = plotted.Variable(part.Name, i => predictor.Values[i]);
            int[] rows = Smooth.RowsAlong(x, count);
            double center = part.At(rows[rows.Length / 2]);
            IEnumerable<int> vertices = rows.Chunk(1 + (rows.Length / MostVertices)).Select(run => run[0]).Append(rows[^1]);

            // Outliers must not flatten the trend of the bulk.
            double usual = plotted.Cutoff * Smooth.Median(rows.Select(i => Math.Abs(Height(i, residual.At(i)))));
            return new Panel(x, new Measure("Partial residual", i => Height(i, residual.At(i))) { Yardstick = usual })
            {
                // The residuals alone are smoothed, so that the smooth does not cut the corners of a curve that is right.
                Guides =
                [
                    Smooth.Of(x, residual.At, count, plotted.Workers, Height),
                    new Guide.Polyline([.. vertices.Select(i => new Point(x.At(i), Height(i, 0)))], Modelled),
                ],
            };

            double Height(int row, double above) => part.At(row) - center + above;
        }
    }

    private static IEnumerable<Part> PartsOf(RegressionFit fit)
    {
        RegressionData data = fit.Data;
        double?[] slopes = [.. fit.Coefficients.Skip(data.HasIntercept ? 1 : 0).Select(each => each.Estimate)];
        foreach ((int j, DesignColumn column) in data.Predictors.Index())
        {
            if (Array.Find(data.Curves, curve => curve.First == j) is { } curve)
            {
                yield return new Part(curve.Name, () => curve.PredictorIn(data), Sum(j, curve.Basis.Count));
            }
            else if (column is { InvolvesFactor: false, InvolvesBasis: false } && slopes[j] is not null
                && column.Values.Distinct().Skip(2).Any())
            {
                yield return new Part(column.Name, () => column, Sum(j, 1));
            }
        }

        Func<int, double> Sum(int first, int count) => row =>
        {
            double sum = 0;
            for (int j = first; j < first + count; j++)
            {
                sum += (slopes[j] ?? 0) * data.Predictors[j].Values[row];
            }

            return sum;
        };
    }

    /// <summary>A term's predictor, computed only if it is drawn, and what the term adds to a row's fitted value.</summary>
    private sealed record Part(string Name, Func<DesignColumn> Predictor, Func<int, double> At);
}
