using System.Xml.Linq;
using Steadfit.Diagnostics;
using Steadfit.Summaries;
using static Steadfit.Plots.Html;

namespace Steadfit.Plots;

/// <summary>The sets of rows that K-clustering finds to sway least squares together.</summary>
internal static class SetsSection
{
    private const int MostSets = 8;

    public static IEnumerable<XElement> Write(Subject subject)
    {
        KClusteringResult clusters = new KClustering().Run(subject.Data, subject.Fit.Options, subject.Cancellation);
        JointInfluence[] sets = [.. clusters.Subsets.Where(set => set.Cook.IsFlagged).Take(MostSets)];
        if (sets.Length == 0)
        {
            yield return Tag("p", "K-clustering found no set of rows whose removal would move least squares by a Cook's distance of 1.");
        }
        else
        {
            yield return Tag(
                "p", "Removing one of these sets as a whole changes least squares, even where no row of it does so alone. The sets may overlap.");
            yield return Table(
                ".sortable",
                [Tag("th", Button("Rows")), .. sets[0].Measures.Select(measure => Tag("th", Button(measure.Title)))],
                sets.Select(set => Tag(
                    "tr",
                    Selects(set.Rows),
                    RowHeading(Button(Describe(set, subject.Labels))),
                    set.Measures.Select(measure =>
                        NumberCell(measure.Raw, Signed(NumberText.Significant(measure.Raw, 3)), measure.IsFlagged ? ".beyond" : "")))));
            yield return Note("The sets with the largest Cook's distance above 1, found by K-clustering. Bold values pass their yardstick.");
        }

        foreach (FitWarning note in clusters.Notes.Where(note => note.Code == "restricted"))
        {
            yield return Note(note.Message);
        }
    }

    private static string Describe(JointInfluence set, Column? labels) =>
        labels is null || set.Rows.Length > 4 ? Wording.Runs(set.Rows) : string.Join(", ", set.Rows.Select(row =>
            labels.GetText(row) is { } label ? Brief(label) : NumberText.Whole(row + 1)));
}
