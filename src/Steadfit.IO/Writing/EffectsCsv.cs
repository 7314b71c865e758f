namespace Steadfit.IO.Writing;

/// <summary>The effect of each level of a fit's absorbed factors, as CSV.</summary>
internal sealed class EffectsCsv
{
    private readonly CsvWriter csv;
    private readonly bool hasGroups;

    /// <summary>Writes the header.</summary>
    public EffectsCsv(CsvWriter csv, bool hasGroups = false)
    {
        (this.csv, this.hasGroups) = (csv, hasGroups);
        csv.Header([.. hasGroups ? ["group"] : Array.Empty<string>(), "factor", "level", "effect", "rows", "set"]);
    }

    public void Write(RegressionModel model, string? group = null)
    {
        foreach (LevelEffect each in model.Effects)
        {
            (hasGroups ? csv.Text(group) : csv)
                .Text(each.Factor).Text(each.Level).Number(each.Effect).Number(each.RowCount)
                .Number(each.ConnectedSet + 1).EndRow();
        }
    }
}
