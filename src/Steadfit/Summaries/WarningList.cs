using Steadfit.Text;
using static Steadfit.Text.NumberText;

namespace Steadfit.Summaries;

/// <summary>The warnings at the foot of a summary, and the line at its head that points to them.</summary>
internal static class WarningList
{
    /// <summary>A hurried reader stops at the coefficients, so this goes above them.</summary>
    public static void WritePointer(TextPage page, IReadOnlyList<FitWarning> warnings)
    {
        if (warnings.Count > 0)
        {
            string which = warnings.Count == 1 ? "warning" : Count(warnings.Count, "warning");
            page.Paragraph($"read the {which} at the end before relying on these numbers", "CAUTION: ");
        }
    }

    public static void Write(TextPage page, IEnumerable<FitWarning> warnings, Column? labels)
    {
        foreach (FitWarning warning in warnings)
        {
            page.Gap().Paragraph(Describe(warning, labels), "Warning: ");
        }
    }

    /// <summary>The message, which knows rows only by number, and then their labels if the rows are few.</summary>
    public static string Describe(FitWarning warning, Column? labels) =>
        labels is not null && warning.Rows.Length is > 0 and <= Prose.MostNamed && warning.Rows.Max() < labels.Length
            ? $"{warning.Message} This concerns {Prose.Rows(warning.Rows, labels)}."
            : warning.Message;
}
