using Steadfit.Numerics;

namespace Steadfit.Diagnostics;

/// <summary>Reads a model's main effects back from its design matrix.</summary>
internal static class Covariates
{
    public static List<Covariate> Of(RegressionFit fit, int[] positions, Func<Variable, bool>? isWanted = null)
    {
        RegressionData data = fit.Data;
        DesignLayout layout = fit.Layout;
        Formula formula = layout.Formula;
        List<Covariate> found = [];
        ILookup<string, int> termsOfColumn = formula.Terms
            .SelectMany((term, index) => term.SelectMany(v => formula.Variables[v].Columns).Select(name => (index, name)))
            .ToLookup(each => each.name, each => each.index);
        foreach (IGrouping<string, int> term in Enumerable.Range(0, data.Predictors.Length).GroupBy(j => layout.Columns[j].Term))
        {
            int first = term.First();
            if (layout.Columns[first].Variables is not [int v] || isWanted?.Invoke(formula.Variables[v]) == false)
            {
                continue;
            }

            Variable variable = formula.Variables[v];
            int column = Array.BinarySearch(fit.Working.Kept, first + (data.HasIntercept ? 1 : 0));
            if (layout.Levels[v] is { } levels)
            {
                found.Add(OfFactor(
                    variable, levels, [.. term.Select(j => (data.Predictors[j], layout.Columns[j].Levels[0]))], positions));
            }
            else if (Array.Find(layout.Curves, curve => curve.First == first) is { } curve)
            {
                string argument = variable.Value.Children[0].ToString();
                found.Add(OfNumbers(data, variable, curve.Name, argument, curve.PredictorIn(data).Values, positions));
            }
            else if (column >= 0)
            {
                bool isAlone = variable.Columns.SelectMany(name => termsOfColumn[name]).Distinct().Count() == 1;
                found.Add(OfNumbers(data, variable, variable.Name, variable.Text, data.Predictors[first].Values, positions) with
                {
                    OnlyColumn = isAlone ? column : null,
                });
            }
        }

        return found;
    }

    /// <summary>The least value of a column in the whole source, since a remedy must run for every group of it.</summary>
    public static double Least(RegressionData data, Syntax syntax, ColumnValues inUse) =>
        syntax is ColumnSyntax plain && data.Source?.Find(plain.Name) is NumberColumn whole
            ? whole.Least
            : NumberColumn.LeastOf(inUse.AsSpan());

    private static Covariate OfNumbers(
        RegressionData data, Variable variable, string name, string text, ColumnValues all, int[] positions)
    {
        double[] values = RowSets.Take(all.AsSpan(), positions), two = [.. values.Distinct().Take(3).Order()];
        if (two.Length < 3)
        {
            int low = values.Count(value => value == two[0]);
            return new Covariate(name, text, Array.ConvertAll(values, value => value == two[0] ? 0.0 : 1))
            {
                Variable = variable,
                Levels = Array.ConvertAll(two, value => NumberColumn.Format(value)),
                FewestInLevel = Math.Min(low, values.Length - low),
            };
        }

        Syntax syntax = variable.Basis == BasisKind.None ? variable.Syntax : variable.Value.Children[0];
        bool isAmount = syntax is ColumnSyntax column && data.Source?.Find(column.Name) is not NumberColumn { IsDate: true };
        return new Covariate(name, text, values)
        {
            Variable = variable,
            CanBeLogged = new Lazy<bool>(() => isAmount && Least(data, syntax, all) > 0),
        };
    }

    private static Covariate OfFactor(
        Variable variable, string[] levels, (DesignColumn Column, int Level)[] columns, int[] positions)
    {
        var codes = new double[positions.Length];
        int rest = columns[0].Column.Values.Length, fewest = int.MaxValue;
        foreach ((DesignColumn column, int level) in columns)
        {
            int count = (int)Spans.Dot(column.Values.AsSpan(), column.Values.AsSpan());
            (rest, fewest) = (rest - count, Math.Min(fewest, count));
            for (int i = 0; i < codes.Length; i++)
            {
                codes[i] += level * column.Values[positions[i]];
            }
        }

        return new Covariate(variable.Name, variable.Text, codes)
        {
            Variable = variable,
            Levels = levels,
            FewestInLevel = rest > 0 ? Math.Min(fewest, rest) : fewest,
        };
    }
}
