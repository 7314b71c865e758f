namespace Steadfit.Cli.Tests;

/// <summary>A folder for one test's files.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("steadfit-test-");

    public string[] Names => [.. folder.GetFileSystemInfos().Select(entry => entry.Name).Order(StringComparer.Ordinal)];

    public string this[string name] => Path.Combine(folder.FullName, name);

    /// <summary>A table of name, x and y near y = 1 + 2x, in which the fifth row is 50 too high.</summary>
    public static string Line(Func<int, string> name, int rows = 24) => "name,x,y\n" + string.Concat(
        Enumerable.Range(0, rows)
            .Select(i => FormattableString.Invariant($"{name(i)},{i},{1 + (2 * i) + Math.Sin(i * i) + (i == 4 ? 50 : 0)}\n")));

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => folder.Delete(recursive: true);
}
