using Steadfit.Numerics;

namespace Steadfit;

/// <summary>How a group stands apart from the other rows.</summary>
internal enum Isolation
{
    /// <summary>It is one row, many times over.</summary>
    Copies,

    /// <summary>A gap parts it from them in the predictors.</summary>
    Predictors,

    /// <summary>A gap parts it from them in the residuals.</summary>
    Response,
}

/// <summary>The rows that the guard took out of a fit.</summary>
/// <param name="Positions">Ascending.</param>
/// <param name="Isolation">That of the first group, if there were several.</param>
/// <param name="Majority">The method's fit of the other rows, whose equations give every covariance.</param>
/// <param name="Including">The working coefficients that the method gave for all the rows.</param>
/// <param name="Unguarded">The estimator that gives those.</param>
internal sealed record SetAside(
    int[] Positions, Isolation Isolation, RegressionFit Majority, double[] Including, IEstimator Unguarded)
{
    /// <summary>A value for each row of the majority, and 0 for each row set aside, in the order of all the rows.</summary>
    public double[] Extend(ReadOnlySpan<double> values)
    {
        var all = new double[values.Length + Positions.Length];
        int[] kept = RowSets.AllBut(all.Length, Positions);
        for (int i = 0; i < kept.Length; i++)
        {
            all[kept[i]] = values[i];
        }

        return all;
    }
}
