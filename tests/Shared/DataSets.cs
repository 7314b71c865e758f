using System.Globalization;

namespace Steadfit.TestSupport;

/// <summary>Published data sets: those in samples/, and those that the project may not hold.</summary>
internal static class DataSets
{
    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>Skips the calling test when the set is one that lives outside the repository and is absent.</summary>
    public static string PathOf(string name)
    {
        string file = Path.HasExtension(name) ? name : name + ".csv";
        string sample = Path.Combine(RepositoryRoot, "samples", file);
        if (File.Exists(sample))
        {
            return sample;
        }

        string outside = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", "data", file));
        Assert.SkipUnless(File.Exists(outside), $"{file} may not be redistributed and is not on this machine.");
        return outside;
    }

    /// <summary>Reads a plain CSV without Steadfit.IO, so that the core's tests depend on the core alone.</summary>
    public static Table Load(string name)
    {
        string[][] lines = [.. File.ReadLines(PathOf(name)).Select(line => line.Split(','))];
        return new Table(lines[0].Select((header, j) => ToColumn(header, [.. lines.Skip(1).Select(cells => cells[j])])));
    }

    private static Column ToColumn(string name, string[] cells) =>
        cells.All(cell => double.TryParse(cell, CultureInfo.InvariantCulture, out _))
            ? new NumberColumn(name, cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)))
            : new TextColumn(name, cells);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Steadfit.slnx")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the repository.");
        }

        return folder.FullName;
    }
}
