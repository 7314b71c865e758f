using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Steadfit.Repository.Tests;

/// <summary>Project references keep the packages in order; this does the same for the folders of the core.</summary>
public class RoomTests
{
    private static readonly string[] Rooms =
        [
        "Numerics", "Errors", "Tables", "Text", "Paths", "Formulas", "Design", "Inference", "Fits", "Search", "Scatter",
        "Estimators", "Diagnostics", "Summaries",
    ];
    private static readonly string Core = Path.Combine(DataSets.RepositoryRoot, "src", "Steadfit");

    [Fact]
    public void Each_room_uses_only_those_above_it()
    {
        Assert.Equal(Rooms.Order(), Directory.GetDirectories(Core).Select(Path.GetFileName).Except(["bin", "obj"]).Order());
        SyntaxTree[] files =
        [
            .. Rooms.SelectMany(room => Directory.GetFiles(Path.Combine(Core, room), "*.cs", SearchOption.AllDirectories))
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)),
        ];
        CSharpCompilation compilation = Compiler.Compile(files);
        (string Use, int From, int To)[] uses =
        [
            .. from file in files
               let model = compilation.GetSemanticModel(file)
               from name in file.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               where char.IsUpper(name.Identifier.Text[0])
               let symbol = model.GetSymbolInfo(name).Symbol
               where symbol is not (null or INamespaceSymbol) && symbol.Locations is [{ IsInSource: true }, ..]
               select ($"{Path.GetFileName(file.FilePath)} uses {symbol}", RoomOf(file), RoomOf(symbol.Locations[0].SourceTree!)),
        ];
        Assert.Contains(uses, use => use.To < use.From);
        Assert.Empty(uses.Where(use => use.To > use.From).Select(use => use.Use).Distinct());
    }

    private static int RoomOf(SyntaxTree file) =>
        Array.IndexOf(Rooms, Path.GetRelativePath(Core, file.FilePath).Split(Path.DirectorySeparatorChar)[0]);
}
